namespace Sparhawk.Application.Imports;

[Allow]
public sealed record ListImports(string Case, int? Limit = null, string? Cursor = null)
    : IRequest<Page<ImportJob>>,
        IPaged;

internal sealed class ListImportsHandler(ICaseStore store, IImportJobs jobs)
    : IRequestHandler<ListImports, Page<ImportJob>>
{
    private const int UsualLimit = 50;

    public async Task<Page<ImportJob>> Handle(ListImports request, CancellationToken cancel)
    {
        var window = Window.Of(request, UsualLimit);
        var state = await store.CaseAsync(request.Case, asOf: null, cancel);
        return await jobs.PageAsync(state.Key, window, cancel);
    }
}
