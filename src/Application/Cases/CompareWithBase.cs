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
);

/// <summary>Both cases are read at the same moment and on the same basis.</summary>
[Allow]
public sealed record CompareWithBase(string Case, string? Basis = null, string? AsOf = null) : IRequest<BaseComparison>;

internal sealed class CompareWithBaseHandler(ICaseStore store, IModelStore models, Quantifier quantifier)
    : IRequestHandler<CompareWithBase, BaseComparison>
{
    public async Task<BaseComparison> Handle(CompareWithBase request, CancellationToken cancel)
    {
        var basis = Quantifier.BasisOf(request.Basis);
        var view = (await store.TimelineAsync(request.Case, request.AsOf, cancel)).Now;
        var baseKey = view.Case.BasedOn
            ?? throw new RuleException("no-base-case", $"{view.Case.Key} is not based on another case.");
        var baseView = (await store.TimelineAsync(baseKey, request.AsOf, cancel)).Now;
        var (catalog, baseCatalog) = (
            await models.CatalogAsync(view.Case.Catalog, cancel),
            await models.CatalogAsync(baseView.Case.Catalog, cancel)
        );

        var lists = new List<TotalAgainstBase>();
        foreach (var list in view.Case.Lists.Where(list => list.HasTotal))
        {
            var total = (await quantifier.QuantifyAsync(view, list, basis, cancel)).Total;
            var baseTotal = baseView.Case.FindList(list.Name) is { } same
                ? (await quantifier.QuantifyAsync(baseView, same, basis, cancel)).Total
                : null;
            lists.Add(new(list.Name, baseTotal, total, total - baseTotal));
        }

        var hfes =
            from hfe in view
                .Analyses.Keys.Union(baseView.Analyses.Keys)
                .Union(catalog.Events.Select(view.HfeOf).OfType<HfeName>())
            let now = view.InForce(hfe, basis)
            let then = baseView.InForce(hfe, basis)
            let hep = now?.Hep ?? catalog.Find(hfe.Value)?.Probability
            let baseHep = then?.Hep ?? baseCatalog.Find(hfe.Value)?.Probability
            where now is not null || then is not null || hep != baseHep
            orderby Math.Abs((hep ?? 0) - (baseHep ?? 0)) descending, hfe
            select new HepAgainstBase(
                view.Analyses.GetValueOrDefault(hfe)?.Hfe ?? hfe,
                baseHep,
                hep,
                hep - baseHep,
                now is { } a && then is { } b ? WorksheetChanges.Between(b.Worksheet, a.Worksheet) : []
            );
        return new(baseKey, basis, [.. lists], [.. hfes]);
    }
}
