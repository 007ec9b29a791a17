namespace Sparhawk.Application.CutSets;

public sealed record TrialDependence(string? Predecessor, DependenceLevel? Level);

public sealed record TotalEffect(string List, double Before, double After, double Change);

public sealed record WhatIfResult(AnalysisView Analysis, double? HepBefore, ImmutableArray<TotalEffect> Totals);

/// <summary>
/// Tries ratings or a dependence on the working basis, and stores nothing. An HFE with no analysis is tried at its
/// imported value.
/// </summary>
[Allow]
public sealed record WhatIf(
    string? Hfe,
    IReadOnlyList<RatingInput?>? Ratings = null,
    string? Subtask = null,
    TrialDependence? Dependence = null
) : Command, IRequest<WhatIfResult>
{
    /// <summary>Only this list. By default, each that has a total.</summary>
    public string? List { get; init; }
}

internal sealed class WhatIfHandler(ICaseStore store, IModelStore models, Quantifier quantifier)
    : IRequestHandler<WhatIf, WhatIfResult>
{
    public async Task<WhatIfResult> Handle(WhatIf request, CancellationToken cancel)
    {
        var hfe = HfeName.Of(request.Hfe);
        var view = (await store.TimelineAsync(request.Target.Case, asOf: null, cancel)).Now;
        var catalog = await models.CatalogAsync(view.Case.Catalog, cancel);
        var imported = catalog.Find(hfe.Value)?.Probability;
        var analysis = view.Analyses.GetValueOrDefault(hfe) ?? Unopened(view, hfe, imported);

        var tried = analysis;
        if (request.Ratings?.Count > 0)
            tried = tried.After(Editing.Rate(analysis.Worksheet, request.Ratings, request.Subtask, restNominal: false));
        if (request.Dependence is not null)
            tried = tried.After([Assess(request.Dependence, analysis, view, catalog)]);

        // The trial's events were not stored, so they leave no mark but their effect.
        tried = tried with
        {
            Hep = tried.Hep ?? imported,
            Version = analysis.Version,
            ChangedAt = analysis.ChangedAt,
            Contributors = analysis.Contributors,
        };
        var totals = await TotalsAsync(request.List, view, view.With(tried), cancel);
        return new WhatIfResult(AnalysisView.Of(tried, catalog), HepBefore: analysis.Hep ?? imported, totals);
    }

    private static Analysis Unopened(CaseView view, HfeName hfe, double? imported)
    {
        if (imported is not <= 1)
            throw AnalysisReader.Missing(hfe.Value);
        return new Analysis(view.Case.Key, hfe);
    }

    private static DependenceAssessed Assess(TrialDependence trial, Analysis analysis, CaseView view, Catalog catalog)
    {
        const string Field = "dependence.predecessor";
        var predecessor = HfeName.Of(trial.Predecessor, Field);
        if (!view.Analyses.ContainsKey(predecessor) && catalog.Find(predecessor.Value) is null)
            throw new BadInputException(Field, $"{predecessor} is not an HFE of this case.", "unknown-predecessor");

        Editing.RefuseCycle(analysis.Hfe, predecessor, view.Analyses.Values);
        var level = trial.Level
            ?? throw new BadInputException("dependence.level", $"must be one of {Kebab.Choices<DependenceLevel>()}.");
        var assessment = analysis.Worksheet.DependenceOn(predecessor) ?? new Assessment(predecessor, level);
        return DependenceAssessed.From(assessment with { Level = level });
    }

    private async Task<ImmutableArray<TotalEffect>> TotalsAsync(
        string? onlyList,
        CaseView now,
        CaseView tried,
        CancellationToken cancel
    )
    {
        var lists = onlyList is null ? now.Case.Lists : [now.Case.RequireList(onlyList)];
        List<TotalEffect> totals = [];
        foreach (var list in lists.Where(list => list.HasTotal))
        {
            var before = (await quantifier.QuantifyAsync(now, list, Basis.Working, cancel)).Total!.Value;
            var after = (await quantifier.QuantifyAsync(tried, list, Basis.Working, cancel)).Total!.Value;
            totals.Add(new TotalEffect(list.Name, Before: before, After: after, Change: after - before));
        }
        return [.. totals];
    }
}
