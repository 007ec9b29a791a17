using System.CommandLine;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

/// <summary>A store that is open, with the private cluster under it if there is one.</summary>
internal sealed record OpenStore(Store Store, PrivateCluster? Cluster, string Where) : IAsyncDisposable
{
    public async ValueTask DisposeAsync()
    {
        await Store.DisposeAsync();
        if (Cluster is not null)
            await Cluster.DisposeAsync();
    }
}

internal enum StoreUse
{
    Serve,
    Create,
    Existing,
    AnyVersion,
}

/// <summary>The options that say which store a command means.</summary>
internal sealed class StoreOptions
{
    private readonly Option<string?> data = new("--data")
    {
        HelpName = "DIR",
        Description =
            $"The folder for the private database and the keys [SPARHAWK_DATA; {PrivateCluster.DefaultFolder}]",
    };
    private readonly Option<string?> database = new("--database")
    {
        HelpName = "CONNECTION",
        Description = "Use this PostgreSQL server instead of a private one [SPARHAWK_DATABASE]",
    };
    private readonly Option<string?> keys = new("--keys")
    {
        HelpName = "DIR",
        Description = "The folder of sealing keys [SPARHAWK_KEYS; 'keys' in the data folder]",
    };
    private readonly Option<bool> demo = new("--demo") { Description = "Use a separate store with an invented plant" };

    public StoreOptions(Command command)
    {
        foreach (var option in (Option[])[data, database, keys, demo])
            command.Add(option);
    }

    public bool IsDemo(ParseResult parsed) => parsed.GetValue(demo);

    public bool AreGiven(ParseResult parsed) =>
        (parsed.GetValue(data) ?? parsed.GetValue(database)) is not null || IsDemo(parsed);

    // The demo's password is public, so it never seals with the real keys.
    public string KeysFolder(ParseResult parsed) =>
        (IsDemo(parsed) ? null : Value(parsed, keys, "SPARHAWK_KEYS")) ?? Path.Combine(Folder(parsed), "keys");

    public async Task<OpenStore> OpenAsync(ParseResult parsed, StoreUse use, CancellationToken cancel)
    {
        var (folder, connection) = (Folder(parsed), Value(parsed, database, "SPARHAWK_DATABASE"));
        var mayCreate = use is StoreUse.Serve or StoreUse.Create;
        if (connection is null && use == StoreUse.Existing && !PrivateCluster.Exists(folder))
            throw new StartUpException($"There is no Sparhawk store in {folder}.");
        var cluster = connection is null
            ? await PrivateCluster.OpenAsync(folder, mayShare: use != StoreUse.Serve, cancel)
            : null;
        var open = new OpenStore(
            new(
                connection ?? cluster!.ConnectionString,
                KeysFolder(parsed),
                IsDemo(parsed) ? Store.DemoSchema : Store.UsualSchema
            ),
            cluster,
            cluster is null ? "your PostgreSQL server" : folder
        );
        try
        {
            if (use != StoreUse.AnyVersion)
                await StoreSchema.OpenAsync(open.Store, mayCreate, cancel);
            return open;
        }
        catch
        {
            await open.DisposeAsync();
            throw;
        }
    }

    private static string? Value(ParseResult parsed, Option<string?> option, string variable) =>
        (parsed.GetValue(option) ?? Environment.GetEnvironmentVariable(variable)) is { Length: > 0 } value
            ? value
            : null;

    private string Folder(ParseResult parsed)
    {
        var folder = Path.GetFullPath(Value(parsed, data, "SPARHAWK_DATA") ?? PrivateCluster.DefaultFolder);
        return IsDemo(parsed) ? Path.Combine(folder, "demo") : folder;
    }
}
