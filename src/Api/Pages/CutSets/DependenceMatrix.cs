namespace Sparhawk.Api.Pages.CutSets;

/// <summary>Each of some HFEs' dependence on each other one.</summary>
internal sealed class DependenceMatrix
{
    public const int MostHfes = 40;

    private readonly Dictionary<(HfeName Later, HfeName Predecessor), DependenceLevel> assessed = [];
    private readonly HashSet<(HfeName Later, HfeName Predecessor)> unassessed = [];
    private readonly Func<HfeName, HfeName, string> assessmentUrl;

    /// <param name="pairs">Those of the HFEs that fail together.</param>
    /// <param name="assessmentUrl">Where the first HFE's dependence on the second is assessed.</param>
    public DependenceMatrix(
        IEnumerable<HfeName> hfes,
        IEnumerable<Standing> analyses,
        IEnumerable<HfePair> pairs,
        Func<HfeName, HfeName, string> assessmentUrl
    )
    {
        this.assessmentUrl = assessmentUrl;
        foreach (var analysis in analyses)
        {
            foreach (var dependence in analysis.Dependences)
                assessed.Add((analysis.Hfe, dependence.Predecessor), dependence.Level);
        }

        foreach (var pair in pairs.Where(pair => pair.Level is null))
        {
            // Until a pair is assessed, either HFE may be the later one.
            unassessed.Add((pair.Later, pair.Predecessor));
            unassessed.Add((pair.Predecessor, pair.Later));
        }

        Hfes = [.. hfes.Order()];
        Rows = [.. Hfes.Select(RowOf)];
    }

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
