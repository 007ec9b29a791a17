namespace Sparhawk.Api.Pages.CutSets;

internal sealed class HistoryModel(Visit visit) : ReadOnlyPage
{
    public ListHeader Header { get; private set; } = null!;

    /// <summary>Null if the list has no total, so that a group must be picked first.</summary>
    public ValueHistoryPage? History { get; private set; }

    /// <summary>Null unless the visitor asks what changed between two moments.</summary>
    public Difference? Difference { get; private set; }

    public bool HasJointHep { get; private set; }

    public HistorySeries Series { get; private set; } = null!;

    /// <summary>The steps of the difference, or else of the whole history. The latest comes first.</summary>
    public IReadOnlyList<Row> Rows { get; private set; } = [];

    /// <summary>Null while the history fits on one page.</summary>
    public Pager? Pager { get; private set; }

    public override async Task OnGetAsync()
    {
        if (!await visit.NeedsGroupAsync())
        {
            History = await AskHistoryAsync();
            if (visit["from"] is { } from)
                Difference = await AskDifferenceAsync(from);
        }

        Header = await ListHeader.LoadAsync(visit);
        if (History is null)
            return;

        HasJointHep = History.Items.Any(point => point.JointHep is not null);
        Series = HistorySeries.Of(History, HasJointHep, until: Instants.Parse(visit.AsOf));
        Pager = History.Total > Window.Most ? Pager.Of(History, Window.Most) : null;

        var oldestFirst = Difference is null ? RowsOf(History) : RowsOf(Difference);
        Rows = [.. oldestFirst.Reverse()];
    }

    private Task<ValueHistoryPage> AskHistoryAsync() =>
        visit.AskAsync(
            new GetValueHistory(
                Case: visit.Case,
                List: visit.List,
                Basis: visit.Basis,
                AsOf: visit.AsOf,
                CutSet: visit["cutSet"],
                Combination: visit["combination"],
                Group: visit["group"],
                Cursor: visit.Cursor
            )
        );

    private Task<Difference> AskDifferenceAsync(string from) =>
        visit.AskAsync(
            new GetDifference(
                Case: visit.Case,
                List: visit.List,
                From: from,
                To: visit["to"] ?? visit.AsOf,
                Basis: visit.Basis,
                CutSet: visit["cutSet"],
                Combination: visit["combination"],
                Group: visit["group"]
            )
        );

    private IEnumerable<Row> RowsOf(ValueHistoryPage history)
    {
        double? previousValue = null;
        foreach (var point in history.Items)
        {
            yield return RowOf(point, point.Value - previousValue);
            previousValue = point.Value;
        }
    }

    private IEnumerable<Row> RowsOf(Difference difference) =>
        difference.Steps.Select(step => RowOf(step.Point, step.Change));

    private Row RowOf(ValuePoint point, double? change)
    {
        var moment = point.At.Iso();
        return new Row(
            Point: point,
            Cause: point.Present ? point.Cause : $"{point.Cause}, which no longer holds it",
            Change: change,
            CaseUrl: Links.Case(visit.Case).With(("basis", visit.Basis), ("asOf", moment)),
            AnalysisUrl: point.Hfe is null ? null : Links.Analysis(visit.Case, point.Hfe).With(("asOf", moment))
        );
    }

    /// <summary>A step, with links to the case and to its analysis, if it has one, as they then stood.</summary>
    internal sealed record Row(ValuePoint Point, string Cause, double? Change, string CaseUrl, string? AnalysisUrl);
}
