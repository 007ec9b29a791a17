using System.Runtime.InteropServices;

namespace Sparhawk.Domain.CutSets;

/// <summary>Numbers distinct sets of ints, and allocates only for a set that is new.</summary>
internal sealed class SetTable
{
    private readonly Dictionary<int[], int> index = new(new Comparer());

    public List<int[]> Sets { get; } = [];

    /// <summary>Sorts <paramref name="members"/> in place.</summary>
    public int IndexOf(Span<int> members)
    {
        members.Sort();
        if (index.GetAlternateLookup<ReadOnlySpan<int>>().TryGetValue(members, out var known))
            return known;
        Sets.Add(members.ToArray());
        return index[Sets[^1]] = Sets.Count - 1;
    }

    private sealed class Comparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<int> alternate, int[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(int[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<int> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(alternate));
            return hash.ToHashCode();
        }

        public int[] Create(ReadOnlySpan<int> alternate) => alternate.ToArray();
    }
}
