namespace Sparhawk.Application.Cases;

public sealed record HepAgainstBase(
    HfeName Hfe,
    double? BaseHep,
    double? Hep,
    double? Change,
    ImmutableArray<Change> Differences
);

public sealed record TotalAgainstBase(string List, double? BaseTotal, double? Total, double? Change);

public sealed record BaseComparison(
    string Base,
    Basis Basis,
    ImmutableArray<TotalAgainstBase> Lists,
    ImmutableArray<HepAgainstBase> Hfes
)
{
    /// <summary>The moment of the base that the case is compared with.</summary>
    public DateTime BaseAsOf { get; init; }

    /// <summary>
    /// Lists, the groups that count, the main list and stand-ins. Before is the base's, and after the case's.
    /// </summary>
    public ImmutableArray<Change> Model { get; init; } = [];

    public ImmutableArray<Change> BasicEvents { get; init; } = [];

    public ImmutableArray<Change> Settings { get; init; } = [];

    public ImmutableArray<Change> Waivers { get; init; } = [];
}

/// <summary>The case against its base as that stood at the case's pin, both on the same basis.</summary>
[Allow]
public sealed record CompareWithBase(string Case, string? Basis = null, string? AsOf = null) : IRequest<BaseComparison>;

internal sealed class CompareWithBaseHandler(
    ICaseStore store,
    IModelStore models,
    BaseReader bases,
    Quantifier quantifier
) : IRequestHandler<CompareWithBase, BaseComparison>
{
    public async Task<BaseComparison> Handle(CompareWithBase request, CancellationToken cancel)
    {
        var basis = Quantifier.BasisOf(request.Basis);
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var view = timeline.Now;
        var baseTimeline = await bases.PinnedAsync(view.Case, request.AsOf, cancel);
        var baseView = baseTimeline.Now;

        var catalog = await models.CatalogAsync(view.Case.Catalog, cancel);
        var baseCatalog = await models.CatalogAsync(baseView.Case.Catalog, cancel);

        var totals = await CompareTotalsAsync(view, baseView, basis, cancel);
        var heps = CompareHeps(new Side(view, catalog), new Side(baseView, baseCatalog), basis);
        var largestChangeFirst = heps.OrderByDescending(SizeOfChange).ThenBy(row => row.Hfe);
        return new BaseComparison(
            Base: baseView.Case.Key,
            Basis: basis,
            Lists: [.. totals],
            Hfes: [.. largestChangeFirst]
        )
        {
            BaseAsOf = baseTimeline.LastChange,
            Model = [.. CaseDifferences.OfLists(baseView.Case.Model(), view.Case.Model())],
            BasicEvents = [.. CaseDifferences.OfEvents(baseCatalog, catalog)],
            Settings = [.. CaseDifferences.OfSettings(baseView.Case.Settings, view.Case.Settings)],
            Waivers = [.. CaseDifferences.OfWaivers(baseView.Case.Waivers, view.Case.Waivers)],
        };
    }

    private async Task<List<TotalAgainstBase>> CompareTotalsAsync(
        CaseView view,
        CaseView baseView,
        Basis basis,
        CancellationToken cancel
    )
    {
        var totals = new List<TotalAgainstBase>();
        foreach (var list in view.Case.Lists.Where(list => list.HasTotal))
        {
            var total = await quantifier.TotalAsync(view, list.Name, basis, cancel);
            var baseTotal = await quantifier.TotalAsync(baseView, list.Name, basis, cancel);
            totals.Add(new TotalAgainstBase(list.Name, BaseTotal: baseTotal, Total: total, Change: total - baseTotal));
        }

        return totals;
    }

    /// <summary>Each HFE that has a worksheet in force in either case, or whose imported values differ.</summary>
    private static IEnumerable<HepAgainstBase> CompareHeps(Side thisCase, Side baseCase, Basis basis)
    {
        var analysed = thisCase.View.Analyses.Keys.Union(baseCase.View.Analyses.Keys);
        var imported = thisCase.Catalog.Events.Select(thisCase.View.HfeOf).OfType<HfeName>();
        foreach (var hfe in analysed.Union(imported))
        {
            var (sheet, hep) = thisCase.ValueOf(hfe, basis);
            var (baseSheet, baseHep) = baseCase.ValueOf(hfe, basis);
            if (sheet is null && baseSheet is null && hep == baseHep)
                continue;

            var asSpelledInThisCase = thisCase.View.Analyses.GetValueOrDefault(hfe)?.Hfe ?? hfe;
            yield return new HepAgainstBase(
                Hfe: asSpelledInThisCase,
                BaseHep: baseHep,
                Hep: hep,
                Change: hep - baseHep,
                Differences: DifferencesOf(baseSheet, sheet, thisCase.View.Case.Pin!.Holds)
            );
        }
    }

    /// <param name="isPinned">
    /// A case of format 1 keeps its answers, which list nothing where one side has no worksheet.
    /// </param>
    private static ImmutableArray<Change> DifferencesOf(Worksheet? baseSheet, Worksheet? sheet, bool isPinned)
    {
        var isOneSided = baseSheet is null || sheet is null;
        if (isOneSided && !isPinned)
            return [];
        return WorksheetChanges.Between(baseSheet ?? new Worksheet(), sheet ?? new Worksheet());
    }

    private static double SizeOfChange(HepAgainstBase row) => Math.Abs((row.Hep ?? 0) - (row.BaseHep ?? 0));

    /// <summary>One of the two cases that are compared.</summary>
    private sealed record Side(CaseView View, Catalog Catalog)
    {
        /// <summary>The worksheet and HEP in force or, without a worksheet, the imported value.</summary>
        public (Worksheet? Worksheet, double? Hep) ValueOf(HfeName hfe, Basis basis)
        {
            if (View.InForce(hfe, basis) is { } inForce)
                return inForce;

            return (Worksheet: null, Hep: Catalog.Find(hfe.Value)?.Probability);
        }
    }
}
