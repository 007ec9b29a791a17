namespace Sparhawk.Domain.CutSets;

/// <summary>
/// With F the result, F₀ that with the HFE certain to succeed and F₁ that with it certain to fail: Fussell-Vesely is
/// (F − F₀)/F, risk achievement worth F₁/F, risk reduction worth F/F₀ and Birnbaum F₁ − F₀. A ratio over zero is null.
/// </summary>
public sealed record Importance(
    HfeName Hfe,
    double Hep,
    int CutSets,
    double? FussellVesely,
    double? RiskAchievementWorth,
    double? RiskReductionWorth,
    double Birnbaum
)
{
    /// <summary>The usual screening values for calling a basic event risk-significant.</summary>
    public bool Significant => FussellVesely >= 0.005 || RiskAchievementWorth >= 2;

    /// <summary>Dependence and floors stay in force. A stand-in that follows an analysis moves with it.</summary>
    public static ImmutableArray<Importance> All(Quantification results, int? group = null)
    {
        var (reduced, valuation) = (results.Reduced, results.Valuation);
        var now = results.Vary(valuation, _ => false, group);
        var cutSets = new int[reduced.Sets.Count];
        foreach (var bucket in reduced.Buckets.Where(b => results.Counts(reduced.Cells[b.Cell].Group, group)))
            cutSets[bucket.Set] += bucket.Count;
        return
        [
            .. valuation
                .Terms.Select(term => term.Source)
                .Distinct()
                .Select(source =>
                {
                    bool Holds(int[] set) =>
                        Array.Exists(set, literal => valuation.Terms[Literal.Index(literal)].Source == source);
                    double With(double value) =>
                        results.Vary(valuation with { Pinned = (source, value) }, Holds, group);
                    var (never, always) = (With(0), With(1));
                    return new Importance(
                        valuation.Sources[source],
                        valuation.Heps[source],
                        reduced.Sets.Index().Where(set => Holds(set.Item)).Sum(set => cutSets[set.Index]),
                        now > 0 ? (now - never) / now : null,
                        now > 0 ? always / now : null,
                        never > 0 ? now / never : null,
                        always - never
                    );
                })
                .Where(row => row.CutSets > 0)
                .OrderByDescending(row => row.FussellVesely)
                .ThenBy(row => row.Hfe),
        ];
    }
}
