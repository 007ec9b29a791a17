namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Each two HFEs that fail together somewhere, in the order first met, with the sets in which they do.
/// </summary>
internal sealed class PairIndex
{
    public PairIndex(ReducedList reduced)
    {
        Dictionary<(int, int), int> numbers = [];
        List<(int Pair, int Set)> occurrences = [];
        foreach (var (set, literals) in reduced.Sets.Index())
        {
            foreach (var pair in Within(literals))
            {
                if (numbers.TryAdd(pair, Pairs.Count))
                    Pairs.Add(pair);
                occurrences.Add((numbers[pair], set));
            }
        }
        SetsOfPair = new IntLookup(Pairs.Count, occurrences);
    }

    public List<(int First, int Second)> Pairs { get; } = [];

    public IntLookup SetsOfPair { get; }

    /// <summary>Each two HFEs that fail in a set, the lower index first.</summary>
    public static IEnumerable<(int First, int Second)> Within(int[] set)
    {
        for (var first = 0; first < set.Length; first++)
        {
            for (var second = first + 1; second < set.Length; second++)
            {
                if (!Literal.IsSuccess(set[first]) && !Literal.IsSuccess(set[second]))
                    yield return (Literal.Index(set[first]), Literal.Index(set[second]));
            }
        }
    }
}
