namespace Sparhawk.Application.Analyses;

[Allow]
public sealed record ListAnalyses(string Case, string? AsOf = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<AnalysisView>>,
        IPaged;

internal sealed class ListAnalysesHandler(ICaseStore store, IModelStore models)
    : IRequestHandler<ListAnalyses, Page<AnalysisView>>
{
    public async Task<Page<AnalysisView>> Handle(ListAnalyses request, CancellationToken cancel)
    {
        var window = Window.Of(request);
        var asOf = Instants.Parse(request.AsOf);
        var state = await store.CaseAsync(request.Case, asOf, cancel);
        var catalog = await models.CatalogAsync(state.Catalog, cancel);

        var page = asOf is null
            ? await store.ListAnalysesAsync(request.Case, window, cancel)
            : await ListPastAnalysesAsync(request, window, cancel);
        return page.Select(analysis => AnalysisView.Of(analysis, catalog));
    }

    private async Task<Page<Analysis>> ListPastAnalysesAsync(
        ListAnalyses request,
        Window window,
        CancellationToken cancel
    )
    {
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var byName = timeline.Now.Analyses.Values.OrderBy(analysis => analysis.Hfe).ToList();
        return window.Over(byName);
    }
}
