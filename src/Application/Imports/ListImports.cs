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
        var page = await jobs.PageAsync(state.Key, window, cancel);

        // Read after the jobs, so that it holds the event of each that has ended.
        var timeline = await store.TimelineAsync(state.Key, asOf: null, cancel);
        return page.Select(job => ImportStandings.Describe(timeline, job));
    }
}
