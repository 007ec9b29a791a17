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
/// The stages count all cases. The totals and key HFEs are of the page of cases that is asked for.
/// </summary>
[Allow]
public sealed record GetDashboard(int? Limit = null, string? Cursor = null) : IRequest<Dashboard>, IPaged;

internal sealed class GetDashboardHandler(
    ICaseStore store,
    ICaseCounts counts,
    IReviewQueries reviews,
    Quantifier quantifier,
    IAnswerCache cache,
    LongWork longWork
) : IRequestHandler<GetDashboard, Dashboard>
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
        var figures = new CaseFigures[page.Items.Count];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = WorkBoard.TurnsPerUser,
            CancellationToken = cancel,
        };
        await Parallel.ForAsync(0, figures.Length, options, async (index, stop) =>
            figures[index] = await FiguresAsync(page.Items[index].Case, stop)
        );

        var countByStage = await CountByStageAsync(cancel);
        var waiting = await reviews.QueueAsync(
            statuses: [Status.InReview, Status.Reviewed],
            assignee: null,
            new Window(Skip: 0, Take: Shown),
            cancel
        );
        var keyHfes = figures.SelectMany(ofCase => ofCase.KeyHfes);
        var mostImportant = keyHfes.OrderByDescending(hfe => hfe.Importance.FussellVesely).Take(Shown);
        return new Dashboard(
            Stages: countByStage,
            Cases: new Page<DashboardCase>([.. page.Items.Zip(figures, RowOf)], page.Total, page.Next),
            Waiting: waiting,
            KeyHfes: [.. mostImportant]
        );
    }

    private static DashboardCase RowOf(CaseSummary summary, CaseFigures figures) =>
        new(
            Case: CaseInfo.Of(summary),
            Stage: StageOf([.. summary.Analyses.Keys]),
            ImportedTotal: figures.Totals.Imported,
            WorkingTotal: figures.Totals.Working,
            SignedTotal: figures.Totals.Signed
        );

    // A case is shown by what it waits for, and as signed only when every analysis is.
    private static string StageOf(IReadOnlyCollection<Status> statuses)
    {
        if (statuses.Contains(Status.Reviewed))
            return AwaitingSignature;
        if (statuses.Contains(Status.InReview))
            return InReview;
        if (statuses.Contains(Status.Draft))
            return Drafting;
        if (statuses.Contains(Status.Signed))
            return Signed;
        return NotStarted;
    }

    /// <summary>
    /// Most cases on the dashboard have not changed since it was last shown, so their figures are kept.
    /// </summary>
    private async Task<CaseFigures> FiguresAsync(Case state, CancellationToken cancel)
    {
        if (state.MainList() is null)
            return CaseFigures.None;

        var timeline = await store.TimelineAsync(state.Key, asOf: null, cancel);
        var key = new FiguresKey(timeline.Entries[^1].Hash);
        if (cache.Find<CaseFigures>(key) is { } kept)
            return kept;

        var figures = await WorkOutAsync(timeline.Now, cancel);
        cache.Keep(key, figures, CaseFigures.Bytes);
        return figures;
    }

    private async Task<CaseFigures> WorkOutAsync(CaseView view, CancellationToken cancel)
    {
        if (view.Case.MainList() is not { } list)
            return CaseFigures.None;

        var totals = await quantifier.TotalsAsync(view, list, cancel);
        var working = await quantifier.QuantifyAsync(view, list, Basis.Working, cancel);
        var top = await longWork.RunAsync(work => Importance.Top(working, group: null, Shown, work), cancel);
        KeyHfe Key(Importance row) => new(view.Case.Key, row, view.Analyses.GetValueOrDefault(row.Hfe)?.Status);
        return new CaseFigures(totals, [.. top.Select(Key)]);
    }

    private async Task<Dictionary<string, int>> CountByStageAsync(CancellationToken cancel)
    {
        var byStage = Stages.ToDictionary(stage => stage, _ => 0);
        foreach (var (statuses, cases) in await counts.ByStatusesAsync(cancel))
            byStage[StageOf(statuses)] += cases;
        return byStage;
    }

    /// <summary>A case's totals and its key HFEs. Both need a main list.</summary>
    private sealed record CaseFigures(Totals Totals, ImmutableArray<KeyHfe> KeyHfes)
    {
        public const long Bytes = 4_000;

        public static CaseFigures None { get; } = new(new Totals(null, null, null), KeyHfes: []);
    }

    /// <param name="Head">The hash of the case's last event, which stands for the case and all its events.</param>
    private sealed record FiguresKey(string Head);
}
