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
    private const long BudgetBytes = 300L * 1024 * 1024;
    private const long BytesPerEvent = 600;
    private const long BytesPerMoment = 1_200;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = BudgetBytes });

    public async Task<Timeline?> ReadAsync(NpgsqlConnection connection, string chain, CancellationToken cancel)
    {
        var cached = cache.Get<Timeline>(chain);
        var timeline = cached is null
            ? await ReplayAsync(connection, chain, cancel)
            : await CatchUpAsync(cached, connection, chain, cancel);

        if (timeline is not null && !ReferenceEquals(timeline, cached))
            cache.Set(chain, timeline, new MemoryCacheEntryOptions { Size = BytesOf(timeline) });

        return timeline;
    }

    public void Dispose() => cache.Dispose();

    private static long BytesOf(Timeline timeline) =>
        (BytesPerEvent * timeline.Entries.Count) + (BytesPerMoment * timeline.AllMoments.Count);

    private static async Task<Timeline?> ReplayAsync(
        NpgsqlConnection connection,
        string chain,
        CancellationToken cancel
    )
    {
        var entries = await EntriesAsync(connection, chain, firstSequence: 1, cancel);
        return Timeline.Extend(timeline: null, entries);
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
        var entries = await EntriesAsync(connection, chain, lastCached.Sequence, cancel);
        if (entries.FirstOrDefault()?.Hash != lastCached.Hash)
        {
            // The database has gone back in time, as after a failover to a replica that lagged.
            return await ReplayAsync(connection, chain, cancel);
        }

        return Timeline.Extend(cached, entries[1..]);
    }

    private static ValueTask<List<Entry>> EntriesAsync(
        NpgsqlConnection connection,
        string chain,
        long firstSequence,
        CancellationToken cancel
    )
    {
        var events = Ledger.ReadFromAsync(connection, chain, firstSequence, cancel);
        return events.Select(stored => stored.ReadEntry()).ToListAsync(cancel);
    }
}
