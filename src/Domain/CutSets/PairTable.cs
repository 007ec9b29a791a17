namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Works out the rows of <see cref="Pairs"/>. A row is about two subjects, the HFEs that an analyst would assess. With
/// stand-ins, several pairs of the list's own HFEs make one row.
/// </summary>
internal sealed class PairTable
{
    private const int PairsPerThread = 500;

    // Two rises that differ by less than this share are the same rise, rounded in two ways.
    private const double Rounding = 1e-12;

    private readonly Quantification results;
    private readonly Valuation valuation;
    private readonly PairIndex index;
    private readonly ILookup<HfeName, Substitution> rulesByGiven;
    private readonly ImmutableArray<Substitution> rules;

    // Subjects are numbered in the order of their names.
    private readonly HfeName[] subjects;
    private readonly int[] subjectOfTerm;
    private readonly int[][] termsOfSubject;

    public PairTable(Quantification results, ImmutableArray<Substitution> rules)
    {
        this.results = results;
        this.rules = rules;
        valuation = results.Valuation;
        index = results.Reduced.Pairs;
        rulesByGiven = rules.ToLookup(rule => rule.Given);

        var termsBySubject = valuation.Terms.Index().ToLookup(term => term.Item.Subject, term => term.Index);
        subjects = [.. termsBySubject.Select(terms => terms.Key).Order()];
        termsOfSubject = [.. subjects.Select(subject => termsBySubject[subject].ToArray())];
        subjectOfTerm = [.. valuation.Terms.Select(term => Array.BinarySearch(subjects, term.Subject))];
    }

    public HfePair[] Rows(Func<HfeName, HfeName, bool>? isWanted, Work work)
    {
        var pairs = SubjectPairs(isWanted);
        var rows = new HfePair[pairs.Count];
        Action<int> NewWorker()
        {
            var trial = new Trial(results.Sums, scope: null);
            return pair => rows[pair] = RowOf(pairs[pair], trial);
        }

        work.Divide("Trying each pair at complete dependence", pairs.Count, PairsPerThread, NewWorker);
        return rows;
    }

    private List<SubjectPair> SubjectPairs(Func<HfeName, HfeName, bool>? isWanted)
    {
        Dictionary<(int, int), SubjectPair> pairs = [];
        foreach (var (number, terms) in index.Pairs.Index())
        {
            var first = Math.Min(subjectOfTerm[terms.First], subjectOfTerm[terms.Second]);
            var second = Math.Max(subjectOfTerm[terms.First], subjectOfTerm[terms.Second]);
            if (first == second || isWanted?.Invoke(subjects[first], subjects[second]) == false)
                continue;

            if (pairs.TryGetValue((first, second), out var known))
                known.TermPairs.Add(number);
            else
                pairs[(first, second)] = new SubjectPair(first, second, TermPairs: [number]);
        }
        return [.. pairs.Values];
    }

    private HfePair RowOf(SubjectPair pair, Trial trial)
    {
        var sets = index.SetsOfPair.OfAny(pair.TermPairs);
        var standing = AsAssessed(pair) ?? AsTried(pair, sets, trial);
        var cutSets = 0;
        foreach (var set in sets)
            cutSets += results.Reduced.Index.CutSetsOfSet[set];

        return new HfePair(
            Later: subjects[standing.Later],
            Predecessor: subjects[standing.Predecessor],
            Level: standing.Level,
            ModelLevel: ModelLevelOf(subjects[pair.First], subjects[pair.Second]),
            Combinations: CountCombinations(sets),
            CutSets: cutSets,
            Rise: standing.Rise,
            RiseIfReversed: standing.RiseIfReversed
        );
    }

    /// <summary>Null unless a link joins the two wherever they fail together.</summary>
    private Standing? AsAssessed(SubjectPair pair)
    {
        foreach (var number in pair.TermPairs)
        {
            if (valuation.LinkBetween(index.Pairs[number].First, index.Pairs[number].Second) is null)
                return null;
        }

        var (first, second) = index.Pairs[pair.TermPairs[0]];
        var link = valuation.LinkBetween(first, second)!;
        return link.After.Contains(first)
            ? new Standing(Later: subjectOfTerm[second], Predecessor: subjectOfTerm[first], link.Level)
            : new Standing(Later: subjectOfTerm[first], Predecessor: subjectOfTerm[second], link.Level);
    }

    private Standing AsTried(SubjectPair pair, ReadOnlySpan<int> sets, Trial trial)
    {
        var forward = Math.Max(0, trial.MakeCertain(termsOfSubject[pair.Second], sets).Change);
        var backward = Math.Max(0, trial.MakeCertain(termsOfSubject[pair.First], sets).Change);
        return backward > forward * (1 + Rounding)
            ? new Standing(Later: pair.First, Predecessor: pair.Second, Rise: backward, RiseIfReversed: forward)
            : new Standing(Later: pair.Second, Predecessor: pair.First, Rise: forward, RiseIfReversed: backward);
    }

    private int CountCombinations(ReadOnlySpan<int> sets)
    {
        var combinations = results.Reduced.Combinations;
        var eachSetIsItsOwn = combinations.Members.Count == combinations.OfSet.Length;
        return eachSetIsItsOwn ? sets.Length : sets.ToArray().DistinctBy(set => combinations.OfSet[set]).Count();
    }

    private DependenceLevel? ModelLevelOf(HfeName first, HfeName second)
    {
        if (!rulesByGiven.Contains(first) && !rulesByGiven.Contains(second))
            return null;

        static bool Treats(Substitution rule, HfeName given, HfeName later) =>
            rule.Given == given && (rule.Replaced == later || rule.StandIn == later);

        var found = rules.FirstOrDefault(rule => Treats(rule, first, second) || Treats(rule, second, first));
        return found is null ? null : Dependence.FromSuffix(found.StandIn);
    }

    /// <param name="TermPairs">Their numbers in the <see cref="PairIndex"/>.</param>
    private sealed record SubjectPair(int First, int Second, List<int> TermPairs);

    private readonly record struct Standing(
        int Later,
        int Predecessor,
        DependenceLevel? Level = null,
        double? Rise = null,
        double? RiseIfReversed = null
    );
}
