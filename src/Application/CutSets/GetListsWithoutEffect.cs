namespace Sparhawk.Application.CutSets;

/// <summary>
/// The lists on which an analysis has no effect, in one page. A withdrawn analysis is meant to have none, so it has no
/// items.
/// </summary>
[Allow]
public sealed record GetListsWithoutEffect(string Case, string Hfe, string? AsOf = null) : IRequest<Page<NoEffect>>;

internal sealed class GetListsWithoutEffectHandler(ICaseStore store, IModelStore models)
    : IRequestHandler<GetListsWithoutEffect, Page<NoEffect>>
{
    public async Task<Page<NoEffect>> Handle(GetListsWithoutEffect request, CancellationToken cancel)
    {
        var view = await SmallViewAsync(request, cancel);
        view ??= (await store.TimelineAsync(request.Case, request.AsOf, cancel)).Now;
        var analysis = view.Analyses.GetValueOrDefault(AnalysisReader.NameOf(request.Hfe))
            ?? throw AnalysisReader.Missing(request.Hfe, request.AsOf);
        if (analysis.Status == Status.Withdrawn)
            return new Page<NoEffect>([], Total: 0, Next: null);

        List<NoEffect> found = [];
        foreach (var list in view.Case.Lists)
        {
            var use = new ListUse(await models.ListAsync(list, cancel), view);
            if (use.NoEffectOf(analysis.Hfe, list.Name) is { } noEffect)
                found.Add(noEffect);
        }

        return new Page<NoEffect>(found, found.Count, Next: null);
    }

    /// <summary>
    /// The case with just this analysis, so that a worksheet need not wait for all the case's events. Null where that
    /// will not do: for the past, and for an HFE that is an event's label, which another analysis may have by name.
    /// </summary>
    private async Task<CaseView?> SmallViewAsync(GetListsWithoutEffect request, CancellationToken cancel)
    {
        if (request.AsOf is not null)
            return null;

        var hfe = AnalysisReader.NameOf(request.Hfe);
        var state = await store.CaseAsync(request.Case, asOf: null, cancel);
        foreach (var list in state.Lists)
        {
            var stored = await models.ListAsync(list, cancel);
            if (stored.Values.Any(value => HfeName.TryOf(value.Label) == hfe))
                return null;
        }

        var analysis = await store.FindAnalysisAsync(state.Key, hfe, cancel);
        return analysis is null ? null : new CaseView(state, []).With(analysis);
    }
}
