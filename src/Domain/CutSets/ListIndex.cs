namespace Sparhawk.Domain.CutSets;

/// <summary>The sets of each HFE, and the buckets of each cell.</summary>
internal sealed class ListIndex
{
    private readonly int[] firstBucketOfCell;
    private readonly Dictionary<string, int> groupsByName = new(StringComparer.OrdinalIgnoreCase);

    public ListIndex(ReducedList reduced)
    {
        Sets = [.. reduced.Sets];
        Cells = [.. reduced.Cells];

        List<(int Hfe, int Set)> memberships = [];
        foreach (var (set, literals) in Sets.Index())
        {
            foreach (var literal in literals)
                memberships.Add((Literal.Index(literal), set));
        }
        SetsOfHfe = new IntLookup(reduced.Hfes.Length, memberships);

        CutSetsOfSet = new int[Sets.Length];
        firstBucketOfCell = new int[Cells.Length + 1];
        foreach (var (index, bucket) in reduced.Buckets.Index())
        {
            CutSetsOfSet[bucket.Set] += bucket.Count;
            firstBucketOfCell[bucket.Cell + 1] = index + 1;
        }

        foreach (var (index, group) in reduced.Source.List.Groups.Index())
            groupsByName.TryAdd(group.Name, index);
    }

    /// <summary>The list's own sets and cells, as arrays for the loops that run most often.</summary>
    public int[][] Sets { get; }

    /// <inheritdoc cref="Sets"/>
    public Cell[] Cells { get; }

    /// <summary>The sets in which an HFE fails or succeeds.</summary>
    public IntLookup SetsOfHfe { get; }

    public int[] CutSetsOfSet { get; }

    public Range BucketsOfCell(int cell) => firstBucketOfCell[cell]..firstBucketOfCell[cell + 1];

    public int? FindGroup(string name) => groupsByName.TryGetValue(name, out var group) ? group : null;
}
