using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Tests.Suite.Records;

/// <summary>The dossiers of one <see cref="Family"/>, made once for all the tests that tamper with them.</summary>
public sealed class FamilyDossiers(Postgres postgres) : IAsyncLifetime
{
    private readonly Site site = new(postgres);
    private readonly Scratch forgersFolder = new();
    private readonly Dictionary<string, byte[]> zips = [];

    public KeyRing TrueKeys => site.Store.Keys;

    public string TrueKey => TrueKeys.Current();

    public KeyRing ForgersKeys => new(forgersFolder.Folder);

    /// <summary>The files of "middle" or "leaf" as opened, or of the leaf "approved" or "worked on".</summary>
    public Dictionary<string, byte[]> this[string name] => Samples.Unzip(zips[name]);

    public async ValueTask InitializeAsync()
    {
        await site.InitializeAsync();
        var family = await Family.OpenAsync(site);
        await KeepAsync("middle", family.Middle);
        await KeepAsync("leaf", family.Leaf);

        await family.ApproveAsync(family.Leaf);
        await KeepAsync("approved", family.Leaf);

        await family.WorkOnLeafAsync();
        await KeepAsync("worked on", family.Leaf);
    }

    public async ValueTask DisposeAsync()
    {
        await site.DisposeAsync();
        forgersFolder.Dispose();
    }

    private async Task KeepAsync(string name, string casePath) =>
        zips[name] = await site.Reviewer.DownloadAsync($"{casePath}/dossier");
}

[CollectionDefinition]
public sealed class WithFamilyDossiers : ICollectionFixture<FamilyDossiers>;
