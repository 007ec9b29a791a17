using Microsoft.Extensions.Caching.Memory;
using Npgsql;
using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Infrastructure.Cases;

/// <summary>
/// Keeps replayed cases in memory. Every read first asks the database for what follows the copy's last event,
/// so a copy is never stale, whichever server wrote.
/// </summary>
internal sealed class Timelines : IDisposable
{
    private const int MostEvents = 300_000;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostEvents });

    public async Task<Timeline?> ReadAsync(NpgsqlConnection connection, string chain, CancellationToken cancel)
    {
        var cached = cache.Get<Timeline>(chain);
        var timeline = cached is null
            ? await ReplayAsync(connection, chain, cancel)
            : await CatchUpAsync(cached, connection, chain, cancel);

        if (timeline is not null && !ReferenceEquals(timeline, cached))
            cache.Set(chain, timeline, new MemoryCacheEntryOptions { Size = timeline.Entries.Count });

        return timeline;
    }

    public void Dispose() => cache.Dispose();

    private static async Task<Timeline?> ReplayAsync(
        NpgsqlConnection connection,
        string chain,
        CancellationToken cancel
    )
    {
        var events = await Ledger.ReadAsync(connection, chain, cancel).ToListAsync(cancel);
        return Timeline.Extend(timeline: null, EntriesOf(events));
    }

    private static async Task<Timeline?> CatchUpAsync(
        Timeline cached,
        NpgsqlConnection connection,
        string chain,
        CancellationToken cancel
    )
    {
        // The copy's last event is read again, to see that the database still has it.
        var lastCached = cached.Entries[^1];
        var events = await Ledger.ReadFromAsync(connection, chain, lastCached.Sequence, cancel).ToListAsync(cancel);
        if (events.FirstOrDefault()?.Hash != lastCached.Hash)
        {
            // The database has gone back in time, as after a failover to a replica that lagged.
            return await ReplayAsync(connection, chain, cancel);
        }

        return Timeline.Extend(cached, EntriesOf(events.Skip(1)));
    }

    private static List<Entry> EntriesOf(IEnumerable<ChainedEvent> events) =>
        [.. events.Select(stored => stored.ReadEntry())];
}
