namespace Sparhawk.Api.Pages.Analyses;

internal sealed class SubtasksModel(Visit visit) : ReadOnlyPage
{
    private const int FewestFormRows = 4;
    private const int SpareFormRows = 2;

    public AnalysisView Analysis { get; private set; } = null!;

    public AnalysisHeader Header { get; private set; } = null!;

    public ImmutableArray<SubtaskView> Subtasks { get; private set; } = [];

    public ImmutableArray<AggregateView> Aggregates { get; private set; } = [];

    public string ChartSeries { get; private set; } = "";

    /// <summary>How many ratings a subtask has when it is fully rated.</summary>
    public int RatingsNeeded { get; private set; }

    /// <summary>The HEP by the ratings of the whole HFE, whether or not an aggregate is adopted.</summary>
    public double WholeHfeHep { get; private set; }

    /// <summary>A row for each subtask, then blank ones in which to add more.</summary>
    public IReadOnlyList<FormRow> FormRows { get; private set; } = [];

    public bool Editable => visit.MayEdit(Analysis) && Analysis.Category is not null;

    public override async Task OnGetAsync()
    {
        Analysis = await visit.AnalysisAsync();
        Header = AnalysisHeader.Of(visit, Analysis);
        Subtasks = Analysis.Subtasks;
        FormRows = FormRowsFor(Subtasks);
        if (Subtasks.IsEmpty)
            return;

        Aggregates = Analysis.Aggregates;
        ChartSeries = Show.Data(Subtasks.Select(ChartSlice.Of));
        RatingsNeeded = Analysis.Sheet.Slots().Count();
        WholeHfeHep = Analysis.Sheet.QuantifySheet(subtask: null).Hep;
    }

    public string WorksheetUrl(SubtaskView subtask) => visit.Keep(Analysis.PageUrl().With(("subtask", subtask.Id)));

    private static List<FormRow> FormRowsFor(ImmutableArray<SubtaskView> subtasks)
    {
        var count = Math.Clamp(subtasks.Length + SpareFormRows, FewestFormRows, Editing.MostSubtasks);
        var rows = new List<FormRow>();
        for (var index = 0; index < count; index++)
        {
            var subtask = subtasks.ElementAtOrDefault(index);
            rows.Add(new FormRow(Field: $"subtasks[{index}]", Number: index + 1, subtask));
        }
        return rows;
    }

    /// <param name="Field">The prefix of the names of the row's fields.</param>
    internal sealed record FormRow(string Field, int Number, SubtaskView? Subtask);

    private sealed record ChartSlice(string Name, double Start, double End, double Hep)
    {
        public static ChartSlice Of(SubtaskView subtask) => new(subtask.Name, subtask.Start, subtask.End, subtask.Hep);
    }
}
