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
        var view = (await store.TimelineAsync(request.Target.Case, null, cancel)).Now;
        var catalog = await models.CatalogAsync(view.Case.Catalog, cancel);
        var imported = catalog.Find(hfe.Value)?.Probability;
        var analysis = view.Analyses.GetValueOrDefault(hfe)
            ?? (imported is <= 1 ? new(view.Case.Key, hfe) : throw AnalysisReader.Missing(hfe.Value));

        var tried = analysis.After(
            request.Ratings is { Count: > 0 }
                ? Editing.Rate(analysis.Worksheet, request.Ratings, request.Subtask, false)
                : []
        );
        if (request.Dependence is { } link)
        {
            var predecessor = HfeName.Of(link.Predecessor, "dependence.predecessor");
            if (!view.Analyses.ContainsKey(predecessor) && catalog.Find(predecessor.Value) is null)
                throw new BadInputException(
                    "dependence.predecessor",
                    $"{predecessor} is not an HFE of this case.",
                    "unknown-predecessor"
                );
            Editing.RefuseCycle(hfe, predecessor, view.Analyses.Values);
            var level = link.Level
                ?? throw new BadInputException(
                    "dependence.level",
                    $"must be one of {Kebab.Choices<DependenceLevel>()}."
                );
            tried = tried.After([
                DependenceAssessed.From(
                    (analysis.Worksheet.DependenceOn(predecessor) ?? new(predecessor, level)) with
                    {
                        Level = level,
                    }
                ),
            ]);
        }
        tried = tried with
        {
            Hep = tried.Hep ?? imported,
            Version = analysis.Version,
            ChangedAt = analysis.ChangedAt,
            Contributors = analysis.Contributors,
        };

        var totals = new List<TotalEffect>();
        foreach (
            var list in (request.List is null ? view.Case.Lists : [view.Case.RequireList(request.List)]).Where(list =>
                list.HasTotal
            )
        )
        {
            var before = (await quantifier.QuantifyAsync(view, list, Basis.Working, cancel)).Total!.Value;
            var after = (await quantifier.QuantifyAsync(view.With(tried), list, Basis.Working, cancel)).Total!.Value;
            totals.Add(new(list.Name, before, after, after - before));
        }
        return new(AnalysisView.Of(tried, catalog), analysis.Hep ?? imported, [.. totals]);
    }
}
