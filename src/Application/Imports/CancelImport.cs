namespace Sparhawk.Application.Imports;

[Allow(Role.Analyst, Role.Manager)]
public sealed record CancelImport(string Case, string Id) : IRequest<ImportJob>;

internal sealed class CancelImportHandler(IImportJobs jobs, ISender sender, Caller caller)
    : IRequestHandler<CancelImport, ImportJob>
{
    public async Task<ImportJob> Handle(CancelImport request, CancellationToken cancel)
    {
        var query = new GetImport(request.Case, request.Id);
        await jobs.CancelAsync((await sender.Send(query, cancel)).Id, caller.Username, cancel);
        var job = await sender.Send(query, cancel);
        return job.State == ImportState.Done
            ? throw new RuleException("import-done", "The import had already finished.")
            : job;
    }
}
