namespace Sparhawk.Application.Cases;

public sealed record DashboardCase(
    CaseInfo Case,
    string Stage,
    double? ImportedTotal,
    double? WorkingTotal,
    double? SignedTotal
);

public sealed record KeyHfe(string Case, Importance Importance, Status? Status);

public sealed record Dashboard(
    IReadOnlyDictionary<string, int> Stages,
    Page<DashboardCase> Cases,
    Page<QueueItem> Waiting,
    ImmutableArray<KeyHfe> KeyHfes
);

/// <summary>The stages count the newest 1,000 cases. The totals and key HFEs are of the page of cases that is asked for.</summary>
[Allow]
public sealed record GetDashboard(int? Limit = null, string? Cursor = null) : IRequest<Dashboard>, IPaged;

internal sealed class GetDashboardHandler(ICaseStore store, IReviewQueries reviews, Quantifier quantifier)
    : IRequestHandler<GetDashboard, Dashboard>
{
    private const int Shown = 10;

    public async Task<Dashboard> Handle(GetDashboard request, CancellationToken cancel)
    {
        var page = await store.ListCasesAsync(null, Window.Of(request, Shown), cancel);
        var (rows, hfes) = (new List<DashboardCase>(), new List<KeyHfe>());
        foreach (var summary in page.Items)
        {
            var row = new DashboardCase(CaseInfo.Of(summary), Stage(summary), null, null, null);
            if (summary.Case.MainList() is not null)
            {
                var view = (await store.TimelineAsync(summary.Case.Key, null, cancel)).Now;
                var working = await quantifier.QuantifyAsync(view, view.Case.MainList()!, Basis.Working, cancel);
                double? Total(Basis basis) => Quantification.Of(working.Reduced, view, basis).Total;
                row = row with
                {
                    ImportedTotal = Total(Basis.Imported),
                    WorkingTotal = working.Total,
                    SignedTotal = Total(Basis.Signed),
                };
                hfes.AddRange(
                    Importance
                        .All(working)
                        .Take(Shown)
                        .Select(top => new KeyHfe(view.Case.Key, top, view.Analyses.GetValueOrDefault(top.Hfe)?.Status))
                );
            }
            rows.Add(row);
        }

        var all = await store.ListCasesAsync(null, new(0, Window.Most), cancel);
        string[] stages = ["not-started", "drafting", "in-review", "awaiting-signature", "signed"];
        return new(
            stages.ToDictionary(stage => stage, stage => all.Items.Count(summary => Stage(summary) == stage)),
            new(rows, page.Total, page.Next),
            await reviews.QueueAsync([Status.InReview, Status.Reviewed], null, new(0, Shown), cancel),
            [.. hfes.OrderByDescending(hfe => hfe.Importance.FussellVesely).Take(Shown)]
        );
    }

    // A case is shown by what it waits for, and as signed only when every analysis is.
    private static string Stage(CaseSummary summary) =>
        summary.Analyses.ContainsKey(Status.Reviewed) ? "awaiting-signature"
        : summary.Analyses.ContainsKey(Status.InReview) ? "in-review"
        : summary.Analyses.ContainsKey(Status.Draft) ? "drafting"
        : summary.Analyses.ContainsKey(Status.Signed) ? "signed"
        : "not-started";
}
