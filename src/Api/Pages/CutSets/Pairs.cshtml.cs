using Microsoft.AspNetCore.RateLimiting;
using Sparhawk.Api.Hosting;
using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.CutSets;

[EnableRateLimiting(RateLimits.Costly)]
internal sealed class PairsModel(Visit visit) : ReadOnlyPage
{
    public CaseHeader Header { get; private set; } = null!;

    public string CaseKey => Header.Case.Key;

    /// <summary>Null if the visitor names none and the case has no main list.</summary>
    public string? List { get; private set; }

    public double? ListTotal { get; private set; }

    public IReadOnlyList<Row> Unassessed { get; private set; } = [];

    public DependenceMatrix Matrix { get; private set; } = null!;

    public override async Task OnGetAsync()
    {
        Header = await CaseHeader.LoadAsync(visit, hasBasis: false);
        List = visit["list"] ?? Header.Case.MainList;
        var pairs = List is null ? null : await visit.AskAsync(new GetPairs(CaseKey, List, AsOf: visit.AsOf));
        var links = await HfeLinks.LoadAsync(visit);
        var analyses = await visit.AskAsync(new ListAnalyses(CaseKey, visit.AsOf));

        var unassessedPairs = pairs?.Items.Where(pair => pair.Level is null).ToList() ?? [];
        ListTotal = pairs?.ListTotal;
        Unassessed = [.. unassessedPairs.Select(pair => RowOf(pair, links))];
        Matrix = new DependenceMatrix(analyses.Items, unassessedPairs, (later, predecessor) =>
            AssessmentUrl(later, predecessor, links)
        );
    }

    private static Row RowOf(HfePair pair, HfeLinks links) =>
        new Row(
            Pair: pair,
            Later: links.ToDependence(pair.Later, on: pair.Predecessor),
            Predecessor: links.ToDependence(pair.Predecessor, on: pair.Later),
            ModelLevel: pair.ModelLevel is null ? "" : Show.Words(pair.ModelLevel.Value)
        );

    private string AssessmentUrl(HfeName later, HfeName predecessor, HfeLinks links)
    {
        if (!links.HasAnalysis(later))
            return HfeLinks.OpeningForm(CaseKey, later);

        var analysisUrl = Links.Analysis(CaseKey, later);
        return visit.Keep($"{analysisUrl}/dependence".With(("on", predecessor)));
    }

    internal sealed record Row(HfePair Pair, HfeLink Later, HfeLink Predecessor, string ModelLevel);
}
