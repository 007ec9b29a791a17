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

/// <summary>
/// The stages count the newest 1,000 cases. The totals and key HFEs are of the page of cases that is asked for.
/// </summary>
[Allow]
public sealed record GetDashboard(int? Limit = null, string? Cursor = null) : IRequest<Dashboard>, IPaged;

internal sealed class GetDashboardHandler(ICaseStore store, IReviewQueries reviews, Quantifier quantifier)
    : IRequestHandler<GetDashboard, Dashboard>
{
    private const int Shown = 10;

    private const string NotStarted = "not-started";
    private const string Drafting = "drafting";
    private const string InReview = "in-review";
    private const string AwaitingSignature = "awaiting-signature";
    private const string Signed = "signed";

    private static readonly string[] Stages = [NotStarted, Drafting, InReview, AwaitingSignature, Signed];

    public async Task<Dashboard> Handle(GetDashboard request, CancellationToken cancel)
    {
        var page = await store.ListCasesAsync(text: null, Window.Of(request, Shown), cancel);
        var rows = new List<DashboardCase>();
        var keyHfes = new List<KeyHfe>();
        foreach (var summary in page.Items)
        {
            var (row, keyHfesOfCase) = await SummarizeAsync(summary, cancel);
            rows.Add(row);
            keyHfes.AddRange(keyHfesOfCase);
        }

        var countByStage = await CountByStageAsync(cancel);
        var waiting = await reviews.QueueAsync(
            statuses: [Status.InReview, Status.Reviewed],
            assignee: null,
            new Window(Skip: 0, Take: Shown),
            cancel
        );
        var mostImportant = keyHfes.OrderByDescending(hfe => hfe.Importance.FussellVesely).Take(Shown);
        return new Dashboard(
            Stages: countByStage,
            Cases: new Page<DashboardCase>(rows, page.Total, page.Next),
            Waiting: waiting,
            KeyHfes: [.. mostImportant]
        );
    }

    /// <summary>A case's row and its key HFEs. Both the totals and the HFEs need a main list.</summary>
    private async Task<(DashboardCase Row, IEnumerable<KeyHfe> KeyHfes)> SummarizeAsync(
        CaseSummary summary,
        CancellationToken cancel
    )
    {
        var row = new DashboardCase(
            Case: CaseInfo.Of(summary),
            Stage: StageOf(summary),
            ImportedTotal: null,
            WorkingTotal: null,
            SignedTotal: null
        );
        if (summary.Case.MainList() is null)
            return (row, KeyHfes: []);

        var timeline = await store.TimelineAsync(summary.Case.Key, asOf: null, cancel);
        var view = timeline.Now;
        var working = await quantifier.QuantifyAsync(view, view.Case.MainList()!, Basis.Working, cancel);
        var rowWithTotals = row with
        {
            ImportedTotal = Quantification.Of(working.Reduced, view, Basis.Imported).Total,
            WorkingTotal = working.Total,
            SignedTotal = Quantification.Of(working.Reduced, view, Basis.Signed).Total,
        };
        return (rowWithTotals, KeyHfesOf(view, working));
    }

    private static IEnumerable<KeyHfe> KeyHfesOf(CaseView view, Quantification working)
    {
        foreach (var importance in Importance.All(working).Take(Shown))
        {
            var analysis = view.Analyses.GetValueOrDefault(importance.Hfe);
            yield return new KeyHfe(view.Case.Key, importance, analysis?.Status);
        }
    }

    private async Task<Dictionary<string, int>> CountByStageAsync(CancellationToken cancel)
    {
        var newest = await store.ListCasesAsync(text: null, new Window(Skip: 0, Take: Window.Most), cancel);

        var counts = Stages.ToDictionary(stage => stage, _ => 0);
        foreach (var summary in newest.Items)
            counts[StageOf(summary)]++;
        return counts;
    }

    // A case is shown by what it waits for, and as signed only when every analysis is.
    private static string StageOf(CaseSummary summary)
    {
        if (summary.Analyses.ContainsKey(Status.Reviewed))
            return AwaitingSignature;
        if (summary.Analyses.ContainsKey(Status.InReview))
            return InReview;
        if (summary.Analyses.ContainsKey(Status.Draft))
            return Drafting;
        if (summary.Analyses.ContainsKey(Status.Signed))
            return Signed;
        return NotStarted;
    }
}
