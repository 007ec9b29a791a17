namespace Sparhawk.Api.Cli;

/// <summary>A store that is open, with the private cluster under it if there is one.</summary>
/// <param name="Where">The store's place, as it is told to the user.</param>
internal sealed record OpenStore(Store Store, PrivateCluster? Cluster, string Where) : IAsyncDisposable
{
    public async ValueTask DisposeAsync()
    {
        await Store.DisposeAsync();
        if (Cluster is not null)
            await Cluster.DisposeAsync();
    }
}
