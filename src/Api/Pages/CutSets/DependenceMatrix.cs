namespace Sparhawk.Api.Pages.CutSets;

/// <summary>Each HFE's dependence on each other one, for those that are assessed or that fail together.</summary>
internal sealed class DependenceMatrix
{
    public const int MostHfes = 40;

    private readonly Dictionary<(HfeName Later, HfeName Predecessor), DependenceLevel> assessed = [];
    private readonly HashSet<(HfeName Later, HfeName Predecessor)> unassessed = [];
    private readonly Func<HfeName, HfeName, string> assessmentUrl;

    /// <param name="unassessedPairs">The most important first, since the last may not fit.</param>
    /// <param name="assessmentUrl">Where the first HFE's dependence on the second is assessed.</param>
    public DependenceMatrix(
        IEnumerable<AnalysisView> analyses,
        IEnumerable<HfePair> unassessedPairs,
        Func<HfeName, HfeName, string> assessmentUrl
    )
    {
        this.assessmentUrl = assessmentUrl;
        var mentioned = new List<HfeName>();

        foreach (var analysis in analyses.Where(analysis => analysis.Status != Status.Withdrawn))
        {
            foreach (var dependence in analysis.Dependences)
            {
                assessed.Add((analysis.Hfe, dependence.Predecessor), dependence.Level);
                mentioned.AddRange(analysis.Hfe, dependence.Predecessor);
            }
        }

        foreach (var pair in unassessedPairs)
        {
            // Until a pair is assessed, either HFE may be the later one.
            unassessed.Add((pair.Later, pair.Predecessor));
            unassessed.Add((pair.Predecessor, pair.Later));
            mentioned.AddRange(pair.Later, pair.Predecessor);
        }

        var allHfes = mentioned.Distinct().ToList();
        AllHfeCount = allHfes.Count;
        Hfes = [.. allHfes.Take(MostHfes).Order()];
        Rows = [.. Hfes.Select(RowOf)];
    }

    /// <summary>Includes the HFEs that do not fit.</summary>
    public int AllHfeCount { get; }

    /// <summary>The heads of the columns, and of the rows.</summary>
    public IReadOnlyList<HfeName> Hfes { get; }

    public IReadOnlyList<Row> Rows { get; }

    private Row RowOf(HfeName later) => new(later, [.. Hfes.Select(predecessor => CellOf(later, predecessor))]);

    private Cell CellOf(HfeName later, HfeName predecessor)
    {
        if (assessed.TryGetValue((later, predecessor), out var level))
        {
            var initial = level.ToString()[0];
            var label = $"{later} on {predecessor}: {level.Id()}";
            return new Cell("assessed", new CellLink(initial, label, assessmentUrl(later, predecessor)));
        }

        if (unassessed.Contains((later, predecessor)))
        {
            var label = $"Assess {later} on {predecessor}";
            return new Cell("unassessed", new CellLink('?', label, assessmentUrl(later, predecessor)));
        }

        return new Cell(CssClass: later == predecessor ? "self" : null, Link: null);
    }

    internal sealed record Row(HfeName Later, IReadOnlyList<Cell> Cells);

    internal sealed record Cell(string? CssClass, CellLink? Link);

    internal sealed record CellLink(char Symbol, string Label, string Url);
}
