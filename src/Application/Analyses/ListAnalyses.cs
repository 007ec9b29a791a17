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
        var (window, asOf) = (Window.Of(request), Instants.Parse(request.AsOf));
        var catalog = await models.CatalogAsync((await store.CaseAsync(request.Case, asOf, cancel)).Catalog, cancel);
        var page = asOf is null
            ? await store.ListAnalysesAsync(request.Case, window, cancel)
            : window.Over<Analysis>([
                .. (await store.TimelineAsync(request.Case, request.AsOf, cancel)).Now.Analyses.Values.OrderBy(
                    analysis => analysis.Hfe
                ),
            ]);
        return page.Select(analysis => AnalysisView.Of(analysis, catalog));
    }
}
