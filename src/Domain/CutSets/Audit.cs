namespace Sparhawk.Domain.CutSets;

/// <summary>Something to look into. <see cref="Effect"/> is how far the main list's total moves with it; its code says by what measure.</summary>
public sealed record AuditFinding(string Code, HfeName? Hfe, string Message, double? Effect)
{
    /// <summary>The other HFEs of a pair or a combination.</summary>
    public ImmutableArray<HfeName> Others { get; init; } = [];
}

/// <summary>Sets a case's working state against the method and against what the PRA tool stored.</summary>
public sealed class Audit(CaseView view, Catalog catalog, Quantification? results)
{
    private readonly Dictionary<HfeName, Importance> importance = results?.Total is null
        ? []
        : Importance.All(results).ToDictionary(row => row.Hfe);

    /// <summary>The largest effect on the total first.</summary>
    public ImmutableArray<AuditFinding> Findings() =>
        [
            .. StoredHeps()
                .Concat(DependentValues())
                .Concat(Worksheets())
                .Concat(results is null ? [] : OnCutSets(results))
                .OrderByDescending(finding => finding.Effect ?? -1)
                .ThenBy(finding => finding.Code, StringComparer.Ordinal)
                .ThenBy(finding => finding.Hfe),
        ];

    private IEnumerable<AuditFinding> StoredHeps()
    {
        foreach (var sheet in catalog.Worksheets)
        {
            double stored = sheet.StoredHep!.Value;
            var settings = view.Case.Settings.Method();
            if (sheet.Recompute(settings) is not { } recomputed)
            {
                if (view.InForce(sheet.Hfe, Basis.Working) is null)
                    yield return new(
                        "worksheet-unreadable",
                        sheet.Hfe,
                        $"Its stored HEP of {Numbers.Sci(stored)} stands unchecked. {sheet.Unreadable}",
                        Contribution(sheet.Hfe)
                    );
            }
            else if (!Numbers.SameToFourDigits(stored, recomputed))
            {
                var other = settings with
                {
                    Adjustment =
                        settings.Adjustment == Adjustment.AboveOne ? Adjustment.ThreeNegative : Adjustment.AboveOne,
                };
                yield return new(
                    "stored-hep-differs",
                    sheet.Hfe,
                    $"The model stores {Numbers.Sci4(stored)}, but its ratings give {Numbers.Sci4(recomputed)} under {settings.Adjustment.Id()}."
                        + (
                            Numbers.SameToFourDigits(stored, sheet.Recompute(other)!.Value)
                                ? $" The stored value follows {other.Adjustment.Id()}."
                                : ""
                        ),
                    Swing(sheet.Hfe, stored, recomputed)
                );
            }
        }
    }

    private IEnumerable<AuditFinding> DependentValues() =>
        from rule in view.Case.Substitutions.DistinctBy(rule => rule.StandIn)
        let analysis = view.InForce(rule.Replaced, Basis.Working)
        let level = analysis?.Worksheet.DependenceOn(rule.Given)?.Level ?? Dependence.FromSuffix(rule.StandIn)
        let own = analysis?.Hep ?? catalog.Find(rule.Replaced.Value)?.Probability
        let stored = catalog.Find(rule.StandIn.Value)?.Probability
        where level is not null && own is <= 1 && stored is not null
        let due = level.Value.Conditional(own.Value)
        where !Numbers.SameToFourDigits(stored.Value, due)
        select new AuditFinding(
            "dependent-value-differs",
            rule.StandIn,
            $"The model stores {Numbers.Sci4(stored)}, but {level.Value.Id()} dependence on {rule.Given} with {rule.Replaced} at {Numbers.Sci(own)} gives {Numbers.Sci4(due)}.",
            Swing(rule.StandIn, stored.Value, due)
        )
        {
            Others = [rule.Replaced, rule.Given],
        };

    private IEnumerable<AuditFinding> Worksheets()
    {
        foreach (var (hfe, sheet) in view.Active().Select(analysis => (analysis.Hfe, analysis.Worksheet)))
        {
            var bare = sheet
                .DecidingRatings()
                .Where(r => r.Justification is null && !sheet.IsNominal(r))
                .Select(r => WorksheetChanges.Place(r.Part, r.Psf, r.Subtask))
                .Concat(
                    sheet
                        .Dependences.Where(link => link.Justification is null)
                        .Select(link => $"the dependence on {link.Predecessor}")
                )
                .ToList();
            if (bare.Count > 0)
                yield return new(
                    "rating-without-justification",
                    hfe,
                    $"No justification for {string.Join(", ", bare)}.",
                    Contribution(hfe)
                );
            if (sheet.Category is { Parts: [var only] } category)
            {
                yield return new(
                    "part-left-out",
                    hfe,
                    $"Only {only.Id()} is modeled, "
                        + (
                            category.Justification is null
                                ? "and no reason is given."
                                : $"because: {category.Justification}"
                        ),
                    Contribution(hfe)
                );
            }
        }
    }

    private IEnumerable<AuditFinding> OnCutSets(Quantification on)
    {
        foreach (var pair in Pairs.All(on, view.Case.Substitutions).Where(pair => pair.Level is null))
        {
            yield return new(
                "unassessed-pair",
                pair.Later,
                $"It fails with {pair.Predecessor} in {Text.Count(pair.CutSets, "cut set")}, and their dependence is not assessed."
                    + (pair.ModelLevel is { } level ? $" The model's rules take it as {level.Id()}." : ""),
                pair.Rise
            )
            {
                Others = [pair.Predecessor],
            };
        }
        foreach (var combination in Combination.All(on, on.Valuation).Where(combination => combination.Floored))
        {
            yield return new(
                "combination-under-floor",
                combination.Hfes[0],
                $"{string.Join(" * ", combination.Hfes)} has a joint HEP of {Numbers.Sci(combination.JointHepBeforeFloor)}, which the floor lifts to {Numbers.Sci(combination.JointHep)}.",
                combination.Value * (1 - (combination.JointHepBeforeFloor / combination.JointHep))
            )
            {
                Others = combination.Hfes[1..],
            };
        }
        foreach (
            var row in importance.Values.Where(row => row.Significant && view.InForce(row.Hfe, Basis.Working) is null)
        )
        {
            yield return new(
                "important-hfe-without-analysis",
                row.Hfe,
                $"It has no analysis, yet its Fussell-Vesely importance is {Numbers.Sci(row.FussellVesely)} and its risk achievement worth {row.RiskAchievementWorth:0.##}.",
                Contribution(row.Hfe)
            );
        }
        foreach (
            var hfe in on
                .Reduced.Source.Values.Where(value => value.Probability is null)
                .Select(view.HfeOf)
                .OfType<HfeName>()
        )
            yield return new(
                "hfe-value-unknown",
                hfe,
                "The report gives it no probability of its own, so no analysis can replace it. Import the report again with its model.",
                null
            );
    }

    private double? Contribution(HfeName hfe) =>
        results?.Total is null ? null : (importance.GetValueOrDefault(hfe)?.FussellVesely ?? 0) * results.Total;

    // How far the total moves between two values of one event, with all else as it is.
    private double? Swing(HfeName hfe, double from, double to)
    {
        if (results?.Total is null)
            return null;
        var valuation = results.Valuation;
        double With(double value) =>
            results.Vary(
                valuation with
                {
                    Heps = [.. valuation.Heps, value],
                    Terms =
                    [
                        .. valuation.Terms.Select(term =>
                            term.Name == hfe ? term with { Source = valuation.Heps.Length, Links = [] } : term
                        ),
                    ],
                }
            );
        return Math.Abs(With(to) - With(from));
    }
}
