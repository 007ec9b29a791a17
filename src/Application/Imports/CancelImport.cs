namespace Sparhawk.Application.Imports;

[Allow(Role.Analyst, Role.Manager)]
public sealed record CancelImport(string Case, string Id) : IRequest<ImportJob>;

internal sealed class CancelImportHandler(IImportJobs jobs, ISender sender, Caller caller)
    : IRequestHandler<CancelImport, ImportJob>
{
    public async Task<ImportJob> Handle(CancelImport request, CancellationToken cancel)
    {
        var query = new GetImport(request.Case, request.Id);
        var before = await sender.Send(query, cancel);
        await jobs.CancelAsync(before.Id, caller.Username, cancel);

        var after = await sender.Send(query, cancel);
        if (after.State == ImportState.Done)
            throw new RuleException("import-done", "The import had already finished.");

        return after;
    }
}
