namespace Sparhawk.Application.CutSets;

public interface IListQuery
{
    string Case { get; }

    string List { get; }

    string? Basis { get; }

    string? AsOf { get; }
}

internal sealed class Quantifier(ICaseStore store, IModelStore models)
{
    public static Basis BasisOf(string? text) => Kebab.ParseOptional<Basis>(text, "basis") ?? Basis.Working;

    public static int? GroupOf(Quantification results, string? name) =>
        string.IsNullOrEmpty(name)
            ? null
            : results.List.FindGroup(name) ?? throw new NotFoundException($"group {Text.Quote(name)} in this list");

    /// <summary>The named group or else the total, which a list of several fault trees does not have.</summary>
    public static int? ScopeOf(Quantification results, string? group) =>
        GroupOf(results, group)
        ?? (
            results.Total is null
                ? throw new RuleException(
                    "no-total",
                    "This list's groups cannot be added, so name one of them as 'group'."
                )
                : null
        );

    public async Task<(CaseView View, Quantification Results)> QuantifyAsync(IListQuery query, CancellationToken cancel)
    {
        var basis = BasisOf(query.Basis);
        var view = (await store.TimelineAsync(query.Case, query.AsOf, cancel)).Now;
        return (
            view,
            await QuantifyAsync(
                view,
                view.Case.RequireList(query.List, CaseStoreExtensions.Then(query.AsOf)),
                basis,
                cancel
            )
        );
    }

    public async Task<Quantification> QuantifyAsync(
        CaseView view,
        ListRevision list,
        Basis basis,
        CancellationToken cancel
    ) => Quantification.Of(await models.ReduceAsync(list, view, basis, cancel), view, basis);
}
