using Microsoft.Extensions.Caching.Memory;

namespace Sparhawk.Infrastructure.CutSets;

internal sealed class AnswerCache : IAnswerCache, IDisposable
{
    private const long BudgetBytes = 64L * 1024 * 1024;

    // When it is full, it forgets this share of its budget, the least recently used first.
    private const double ShareToForget = 0.25;

    private readonly MemoryCache cache = new(
        new MemoryCacheOptions { SizeLimit = BudgetBytes, CompactionPercentage = ShareToForget }
    );

    public T? Find<T>(object key)
        where T : class => cache.Get<T>(key);

    public void Keep(object key, object answer, long bytes) =>
        cache.Set(key, answer, new MemoryCacheEntryOptions { Size = bytes });

    public void Dispose() => cache.Dispose();
}
