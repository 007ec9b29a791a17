namespace Sparhawk.Application.Imports;

[Allow]
public sealed record ListImports(string Case, int? Limit = null, string? Cursor = null)
    : IRequest<Page<ImportJob>>,
        IPaged;

internal sealed class ListImportsHandler(ICaseStore store, IImportJobs jobs)
    : IRequestHandler<ListImports, Page<ImportJob>>
{
    public async Task<Page<ImportJob>> Handle(ListImports request, CancellationToken cancel) =>
        Window
            .Of(request, 50)
            .Over(await jobs.ListAsync((await store.CaseAsync(request.Case, null, cancel)).Key, null, cancel));
}
