namespace Sparhawk.Domain.CutSets;

/// <summary>
/// The distinct sets of failed HFEs. Sets that differ only in their successes are one combination. Those of one HFE or
/// none are numbered too, though they are not shown as combinations.
/// </summary>
internal sealed class CombinationIndex
{
    private readonly Dictionary<string, int> numbersById = [];

    public CombinationIndex(ReducedList reduced)
    {
        var failedSets = new SetTable();
        OfSet = new int[reduced.Sets.Count];
        foreach (var (set, literals) in reduced.Sets.Index())
        {
            var failed = Array.FindAll(literals, literal => !Literal.IsSuccess(literal));
            OfSet[set] = failedSets.IndexOf(failed);
        }
        Members = failedSets.Sets;

        Ids = new string[Members.Count];
        foreach (var (number, members) in Members.Index())
        {
            Ids[number] = Combination.IdOf(members.Select(literal => reduced.Hfes[Literal.Index(literal)].Name));
            numbersById[Ids[number]] = number;
        }

        Sets = new IntLookup(Members.Count, [.. OfSet.Select((combination, set) => (combination, set))]);
        Buckets = new IntLookup(Members.Count, [.. reduced.Buckets.Select((bucket, i) => (OfSet[bucket.Set], i))]);
    }

    /// <summary>Each combination's failed literals.</summary>
    public IReadOnlyList<int[]> Members { get; }

    public string[] Ids { get; }

    public int[] OfSet { get; }

    public IntLookup Sets { get; }

    /// <summary>In ascending order, so that those of one cell stand together.</summary>
    public IntLookup Buckets { get; }

    public int? Find(string id) => numbersById.TryGetValue(id, out var number) ? number : null;

    /// <summary>The same, but only if it has two HFEs or more.</summary>
    public int? FindProper(string id) => Find(id) is { } number && IsProper(number) ? number : null;

    public bool IsProper(int combination) => Members[combination].Length >= 2;
}
