using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.Cases;

internal sealed class ComparisonModel(Visit visit) : ReadOnlyPage
{
    public CaseHeader Header { get; private set; } = null!;

    public BaseComparison Comparison { get; private set; } = null!;

    public IReadOnlyList<Row> Rows { get; private set; } = [];

    public override async Task OnGetAsync()
    {
        Comparison = await visit.AskAsync(new CompareWithBase(visit.Case, visit.Basis, visit.AsOf));
        var links = await HfeLinks.LoadAsync(visit);
        Header = await CaseHeader.LoadAsync(visit, hasBasis: true);

        Rows = [.. Comparison.Hfes.Select(heps => RowOf(heps, links))];
    }

    private static Row RowOf(HepAgainstBase heps, HfeLinks links)
    {
        var differences = heps.Differences.Select(change => (change.What, Describe(change))).ToList();
        return new Row(links.ToWorksheet(heps.Hfe), heps, differences);
    }

    private static string Describe(Change change)
    {
        var after = change.After ?? "removed";
        return change.Before is null ? after : $"{change.Before} → {after}";
    }

    internal sealed record Row(HfeLink Link, HepAgainstBase Heps, IReadOnlyList<(string What, string How)> Differences);
}
