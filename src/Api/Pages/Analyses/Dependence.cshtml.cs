namespace Sparhawk.Api.Pages.Analyses;

internal sealed class DependenceModel(Visit visit) : ReadOnlyPage
{
    public AnalysisView Analysis { get; private set; } = null!;

    public AnalysisHeader Header { get; private set; } = null!;

    public bool HasCutSets { get; private set; }

    /// <summary>The HFEs that fail together with this one and are not assessed, the largest rise first.</summary>
    public IReadOnlyList<Partner> Partners { get; private set; } = [];

    /// <summary>Null unless the visitor may edit the analysis.</summary>
    public DependenceForm? Form { get; private set; }

    public bool Editable => visit.MayEdit(Analysis);

    public override async Task OnGetAsync()
    {
        Analysis = await visit.AnalysisAsync();
        var caseInfo = await visit.CaseAsync();
        Header = AnalysisHeader.Of(visit, Analysis);

        if (caseInfo.MainList is { } mainList)
        {
            var pairs = await visit.AskAsync(new GetPairs(Analysis.Case, mainList, AsOf: visit.AsOf));
            HasCutSets = true;
            Partners = UnassessedPartners(pairs);
        }

        if (Editable)
        {
            var partnerNames = Partners.Select(partner => partner.Hfe);
            Form = await DependenceForm.LoadAsync(visit, Analysis, caseInfo.MainList, partnerNames);
        }
    }

    /// <summary>This page, with its form set to the dependence on <paramref name="predecessor"/>.</summary>
    public string AssessUrl(HfeName predecessor) => Analysis.TabUrl("dependence").With(("on", predecessor));

    private List<Partner> UnassessedPartners(PairPage pairs)
    {
        var partners = new List<Partner>();
        foreach (var pair in pairs.Items.Where(pair => pair.Level is null))
        {
            if (pair.Later == Analysis.Hfe)
                partners.Add(new Partner(pair.Predecessor, pair.CutSets, pair.Rise, pairs.ListTotal));
            else if (pair.Predecessor == Analysis.Hfe)
                partners.Add(new Partner(pair.Later, pair.CutSets, pair.RiseIfReversed, pairs.ListTotal));
        }
        return [.. partners.OrderByDescending(partner => partner.Rise)];
    }

    /// <param name="Rise">What the total would gain if this HFE were completely dependent on the partner.</param>
    internal sealed record Partner(HfeName Hfe, int CutSets, double? Rise, double? ListTotal);
}
