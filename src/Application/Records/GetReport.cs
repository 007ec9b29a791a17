namespace Sparhawk.Application.Records;

public sealed record ReportTotals(ListInfo List, double? Imported, double? Working, double? Signed);

/// <summary><paramref name="InForce"/> is the signed revision, where the analysis has moved on from it.</summary>
public sealed record ReportedAnalysis(AnalysisView Current, AnalysisView? InForce, ImmutableArray<HistoryItem> Steps);

public sealed record Report(
    CaseInfo Case,
    HfeName? Only,
    DateTime AsOf,
    long Sequence,
    string Hash,
    ImmutableArray<ReportTotals> Totals,
    ImmutableArray<Combination> Combinations,
    UncertaintyResult? Uncertainty,
    ImmutableArray<ReportedAnalysis> Analyses
);

/// <summary>Of one analysis or, with no HFE, of the whole case.</summary>
[Allow]
public sealed record GetReport(string Case, string? Hfe = null, string? AsOf = null) : IRequest<Report>;

internal sealed class GetReportHandler(ICaseStore store, IModelStore models, Quantifier quantifier)
    : IRequestHandler<GetReport, Report>
{
    private const int Trials = 2_000,
        Seed = 1;

    public async Task<Report> Handle(GetReport request, CancellationToken cancel)
    {
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var view = timeline.Now;
        var catalog = await models.CatalogAsync(view.Case.Catalog, cancel);
        var only = string.IsNullOrEmpty(request.Hfe)
            ? null
            : view.Analyses.GetValueOrDefault(AnalysisReader.NameOf(request.Hfe))
                ?? throw AnalysisReader.Missing(request.Hfe);
        var facts = timeline
            .Entries.Where(entry => entry.Event.Hfe is not null)
            .ToLookup(entry => entry.Event.Hfe!, entry => (AnalysisFact)entry.Event.Fact);

        ReportedAnalysis Reported(Analysis analysis) =>
            new(
                AnalysisView.Of(analysis, catalog),
                analysis is { Signed: { } signed, Status: not Status.Signed }
                    ? AnalysisView.Of(Analysis.Replay(facts[analysis.Hfe].Take(signed.Version))!, catalog)
                    : null,
                [
                    .. HistoryItem
                        .Of(facts[analysis.Hfe])
                        .Where(item =>
                            item.Data
                                is Submitted
                                    or Returned
                                    or Reviewed
                                    or SignedOff
                                    or Reopened
                                    or Withdrawn
                                    or CarriedForward
                        ),
                ]
            );

        var report = new Report(
            CaseInfo.Of(view.Case),
            only?.Hfe,
            Instants.Parse(request.AsOf) ?? timeline.LastChange,
            timeline.Entries[^1].Sequence,
            timeline.Entries[^1].Hash,
            [],
            [],
            null,
            [
                .. (
                    only is null ? view.Analyses.Values.OrderBy(analysis => analysis.Hfe).AsEnumerable() : [only]
                ).Select(Reported),
            ]
        );
        foreach (var list in only is null ? view.Case.Lists.Where(list => list.HasTotal) : [])
        {
            var working = await quantifier.QuantifyAsync(view, list, Basis.Working, cancel);
            double? Total(Basis basis) => Quantification.Of(working.Reduced, view, basis).Total;
            report = report with
            {
                Totals = report.Totals.Add(
                    new(ListInfo.Of(list), Total(Basis.Imported), working.Total, Total(Basis.Signed))
                ),
            };
            if (list != view.Case.MainList())
                continue;
            report = report with
            {
                Combinations = Combination.All(working, working.Valuation),
                Uncertainty = new(
                    list.Name,
                    Trials,
                    Seed,
                    working.Total!.Value,
                    Propagation.OfValue(working, null, Trials, Seed, cancel),
                    Propagation.Caveat
                ),
            };
        }
        return report;
    }
}
