namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Two HFEs that fail together somewhere. An assessed pair has its <see cref="Level"/> and direction. An unassessed one
/// has the direction in which complete dependence would raise the total most, and that <see cref="Rise"/>.
/// </summary>
/// <param name="ModelLevel">The level at which the PRA model's own rules already treat the pair, if they do.</param>
public sealed record HfePair(
    HfeName Later,
    HfeName Predecessor,
    DependenceLevel? Level,
    DependenceLevel? ModelLevel,
    int Combinations,
    int CutSets,
    double? Rise,
    double? RiseIfReversed
);

public static class Pairs
{
    public const string TruncationWarning =
        "Cut sets that the PRA tool truncated are not seen here, "
        + "and dependence can lift such cut sets far above the cut-off. "
        + "Export the HFEs at a screening value, solve the model again, and import that list to bring them back.";

    /// <summary>The unassessed pairs first, the largest rise on top.</summary>
    public static ImmutableArray<HfePair> All(Quantification results, ImmutableArray<Substitution> rules) =>
        Ranked(results, rules, isWanted: null, Work.Unwatched());

    /// <summary>The same, for only some of them.</summary>
    /// <param name="isWanted">Picks pairs by their two HFEs. Null picks all.</param>
    public static ImmutableArray<HfePair> Ranked(
        Quantification results,
        ImmutableArray<Substitution> rules,
        Func<HfeName, HfeName, bool>? isWanted,
        Work work
    )
    {
        var pairs = new PairTable(results, rules).Rows(isWanted, work);
        Array.Sort(pairs, InRank);
        return [.. pairs];
    }

    private static int InRank(HfePair first, HfePair second)
    {
        var byRise = (second.Rise ?? -1).CompareTo(first.Rise ?? -1);
        if (byRise != 0)
            return byRise;

        var byLater = first.Later.CompareTo(second.Later);
        return byLater != 0 ? byLater : first.Predecessor.CompareTo(second.Predecessor);
    }
}
