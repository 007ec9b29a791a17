namespace Sparhawk.Domain.CutSets;

/// <summary>For each key from 0 up, its values in the order in which they were given. It is two flat arrays.</summary>
internal sealed class IntLookup
{
    private readonly int[] starts;
    private readonly int[] values;

    public IntLookup(int keys, IReadOnlyList<(int Key, int Value)> entries)
    {
        starts = new int[keys + 1];
        foreach (var entry in entries)
            starts[entry.Key + 1]++;
        for (var key = 0; key < keys; key++)
            starts[key + 1] += starts[key];

        values = new int[entries.Count];
        var next = starts.ToArray();
        foreach (var (key, value) in entries)
        {
            values[next[key]] = value;
            next[key]++;
        }
    }

    public ReadOnlySpan<int> this[int key] => values.AsSpan(starts[key], starts[key + 1] - starts[key]);

    /// <summary>The values of any of these keys, each once.</summary>
    public ReadOnlySpan<int> OfAny(IReadOnlyList<int> keys)
    {
        if (keys.Count == 1)
            return this[keys[0]];

        List<int> all = [];
        foreach (var key in keys)
            all.AddRange(this[key]);
        return all.Distinct().ToArray();
    }
}
