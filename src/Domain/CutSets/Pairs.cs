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
        "Cut sets that the PRA tool truncated are not seen here, and dependence can lift such cut sets far above the cut-off. "
        + "Export the HFEs at a screening value, solve the model again, and import that list to bring them back.";

    /// <summary>The unassessed pairs first, the largest rise on top.</summary>
    public static ImmutableArray<HfePair> All(Quantification results, ImmutableArray<Substitution> rules)
    {
        var (reduced, valuation) = (results.Reduced, results.Valuation);
        var cutSets = new int[reduced.Sets.Count];
        foreach (var bucket in reduced.Buckets)
            cutSets[bucket.Set] += bucket.Count;
        var now = results.Vary(valuation, _ => false);

        double Rise(HfeName later, HfeName predecessor)
        {
            int[] after =
            [
                .. valuation.Terms.Index().Where(term => term.Item.Subject == predecessor).Select(term => term.Index),
            ];
            var lifted = valuation.Terms.Select(term => term.Subject == later).ToArray();
            ImmutableArray<Term> terms =
            [
                .. valuation.Terms.Select(
                    (term, i) =>
                        lifted[i]
                            ? term with
                            {
                                Links = term.Links.Add(
                                    new(predecessor, after, false, DependenceLevel.Complete, term.Source, [])
                                ),
                            }
                            : term
                ),
            ];
            return Math.Max(
                0,
                results.Vary(valuation with { Terms = terms }, set =>
                    Array.Exists(set, literal => lifted[Literal.Index(literal)])
                ) - now
            );
        }

        var occurrences =
            from set in reduced.Sets.Index()
            from pair in Within(set.Item)
            let subjects = new[] { valuation.Terms[pair.First].Subject, valuation.Terms[pair.Second].Subject }
                .Order()
                .ToArray()
            where subjects[0] != subjects[1]
            group (Set: set.Index, pair.First, pair.Second) by (A: subjects[0], B: subjects[1]);

        return
        [
            .. occurrences
                .Select(pair =>
                {
                    var (a, b) = pair.Key;
                    var sets = pair.Select(occurrence => occurrence.Set).Distinct().ToList();
                    var combinations = sets.Select(set => Combination.IdOf(valuation.FailedIn(reduced.Sets[set])))
                        .Distinct()
                        .Count();
                    var rule = rules.FirstOrDefault(r =>
                        (r.Given == a && (r.Replaced == b || r.StandIn == b))
                        || (r.Given == b && (r.Replaced == a || r.StandIn == a))
                    );
                    var row = new HfePair(
                        b,
                        a,
                        null,
                        rule is null ? null : Dependence.FromSuffix(rule.StandIn),
                        combinations,
                        sets.Sum(set => cutSets[set]),
                        null,
                        null
                    );
                    var (_, first, second) = pair.First();
                    if (
                        pair.All(o => valuation.LinkBetween(o.First, o.Second) is not null)
                        && valuation.LinkBetween(first, second) is { } link
                    )
                    {
                        var (later, earlier) = link.After.Contains(first) ? (second, first) : (first, second);
                        return row with
                        {
                            Later = valuation.Terms[later].Subject,
                            Predecessor = valuation.Terms[earlier].Subject,
                            Level = link.Level,
                        };
                    }
                    var (forward, backward) = (Rise(b, a), Rise(a, b));
                    return forward >= backward
                        ? row with
                        {
                            Rise = forward,
                            RiseIfReversed = backward,
                        }
                        : row with
                        {
                            Later = a,
                            Predecessor = b,
                            Rise = backward,
                            RiseIfReversed = forward,
                        };
                })
                .OrderByDescending(pair => pair.Rise ?? -1)
                .ThenBy(pair => pair.Later)
                .ThenBy(pair => pair.Predecessor),
        ];
    }

    internal static IEnumerable<(int First, int Second)> Within(int[] set)
    {
        var failed = set.Where(literal => !Literal.IsSuccess(literal)).Select(Literal.Index).ToArray();
        return failed.SelectMany((first, i) => failed.Skip(i + 1).Select(second => (first, second)));
    }
}
