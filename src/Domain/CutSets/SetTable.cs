namespace Sparhawk.Domain.CutSets;

/// <summary>Numbers distinct sets of ints, and allocates only for a set that is new.</summary>
internal sealed class SetTable
{
    private readonly Dictionary<int[], int>.AlternateLookup<ReadOnlySpan<int>> numbers = new Dictionary<int[], int>(
        new Comparer()
    ).GetAlternateLookup<ReadOnlySpan<int>>();

    public List<int[]> Sets { get; } = [];

    /// <summary>Sorts <paramref name="members"/> in place.</summary>
    public int IndexOf(Span<int> members)
    {
        members.Sort();
        if (numbers.TryGetValue(members, out var known))
            return known;

        var set = members.ToArray();
        numbers.Dictionary[set] = Sets.Count;
        Sets.Add(set);
        return Sets.Count - 1;
    }

    private sealed class Comparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<int> alternate, int[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(int[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<int> alternate)
        {
            var hash = default(HashCode);
            foreach (var member in alternate)
                hash.Add(member);
            return hash.ToHashCode();
        }

        public int[] Create(ReadOnlySpan<int> alternate) => alternate.ToArray();
    }
}
