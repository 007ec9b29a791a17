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
        var known = cache.Get<Timeline>(chain);
        var events = await Ledger
            .ReadAsync(connection, chain, known?.Entries[^1].Sequence ?? 1, cancel)
            .ToListAsync(cancel);
        if (known is not null && events.FirstOrDefault()?.Hash != known.Entries[^1].Hash)
        {
            // The database has gone back in time, as after a failover to a replica that lagged.
            (known, events) = (null, await Ledger.ReadAsync(connection, chain, 1, cancel).ToListAsync(cancel));
        }
        var timeline = Timeline.Extend(known, [.. events.Skip(known is null ? 0 : 1).Select(e => e.ReadEntry())]);
        if (timeline is not null && !ReferenceEquals(timeline, known))
            cache.Set(chain, timeline, new MemoryCacheEntryOptions { Size = timeline.Entries.Count });
        return timeline;
    }

    public void Dispose() => cache.Dispose();
}
