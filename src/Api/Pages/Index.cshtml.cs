using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages;

internal sealed class IndexModel(Visit visit) : ReadOnlyPage
{
    private const int PageSize = 10;

    public IReadOnlyList<StageCount> Stages { get; private set; } = [];

    public Page<CaseRow> Cases { get; private set; } = null!;

    /// <summary>Null while all cases fit on one page.</summary>
    public Pager? Pager { get; private set; }

    public Page<QueueItem> Waiting { get; private set; } = null!;

    public IReadOnlyList<HfeRow> KeyHfes { get; private set; } = [];

    public override async Task OnGetAsync()
    {
        var dashboard = await visit.AskAsync(new GetDashboard(PageSize, visit.Cursor));

        Stages = [.. dashboard.Stages.Select(stage => new StageCount(StageName(stage.Key), stage.Value))];
        Cases = dashboard.Cases.Select(RowOf);
        Pager = Cases.Total > PageSize ? Pager.Of(Cases, PageSize) : null;
        Waiting = dashboard.Waiting;
        KeyHfes = [.. dashboard.KeyHfes.Select(RowOf)];
    }

    private static string StageName(string stage) =>
        stage == "not-started" ? "Cases not started" : Show.Sentence(stage);

    private static CaseRow RowOf(DashboardCase summary)
    {
        var info = summary.Case;
        var counts = info.Analyses!;
        return new CaseRow(
            Summary: summary,
            SignedAnalyses: counts[Status.Signed.Id()],
            LiveAnalyses: counts.Values.Sum() - counts[Status.Withdrawn.Id()],
            WorkingLessSigned: summary.WorkingTotal - summary.SignedTotal,
            HistoryUrl: info.MainList is null ? null : $"{Links.List(info.Key, info.MainList)}/history"
        );
    }

    private static HfeRow RowOf(KeyHfe keyHfe)
    {
        var hfe = keyHfe.Importance.Hfe;
        var url = keyHfe.Status is null ? HfeLinks.OpeningForm(keyHfe.Case, hfe) : Links.Analysis(keyHfe.Case, hfe);
        return new HfeRow(keyHfe.Case, keyHfe.Importance, keyHfe.Status, url);
    }

    internal sealed record StageCount(string Name, int Cases);

    /// <param name="LiveAnalyses">How many are not withdrawn.</param>
    /// <param name="HistoryUrl">The history of the working total. Null if the case has no main list.</param>
    internal sealed record CaseRow(
        DashboardCase Summary,
        int SignedAnalyses,
        int LiveAnalyses,
        double? WorkingLessSigned,
        string? HistoryUrl
    );

    /// <param name="Status">Null if the HFE has no analysis.</param>
    internal sealed record HfeRow(string Case, Importance Importance, Status? Status, string Url);
}
