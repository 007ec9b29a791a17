namespace Sparhawk.Infrastructure.CutSets;

/// <summary>
/// Holds what never changes under its key, within a budget of bytes. Callers who ask together share one load. Unlike
/// MemoryCache it keeps its newest items even if they are over budget, since a huge list is the one that must not be read twice.
/// </summary>
internal sealed class ContentCache(long budget)
{
    // A list, its values and its reduction are used together.
    private const int AlwaysKept = 4;

    private readonly Dictionary<string, Item> items = [];
    private long clock;

    public async Task<T> GetAsync<T>(string key, Func<Task<T>> load, Func<T, long> bytes, CancellationToken cancel)
        where T : notnull
    {
        Item? item;
        lock (items)
        {
            if (!items.TryGetValue(key, out item) || item.Value.IsFaulted)
                items[key] = item = new(Task.Run(async () => (object)await load(), CancellationToken.None));
            item.Used = ++clock;
        }
        var value = (T)await item.Value.WaitAsync(cancel);
        if (item.Bytes == 0)
            Weigh(item, bytes(value));
        return value;
    }

    public void Put(string key, object value, long bytes)
    {
        lock (items)
            Weigh(items[key] = new(Task.FromResult(value)) { Used = ++clock }, bytes);
    }

    private void Weigh(Item item, long bytes)
    {
        lock (items)
        {
            item.Bytes = bytes + 1_000;
            var total = items.Values.Sum(held => held.Bytes);
            foreach (var (key, oldest) in items.OrderBy(pair => pair.Value.Used).SkipLast(AlwaysKept).ToList())
            {
                if (total <= budget)
                    return;
                items.Remove(key);
                total -= oldest.Bytes;
            }
        }
    }

    private sealed class Item(Task<object> value)
    {
        public Task<object> Value => value;

        public long Used { get; set; }

        public long Bytes { get; set; }
    }
}
