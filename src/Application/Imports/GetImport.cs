namespace Sparhawk.Application.Imports;

[Allow]
public sealed record GetImport(string Case, string Id) : IRequest<ImportJob>;

internal sealed class GetImportHandler(IImportJobs jobs, ICaseStore store) : IRequestHandler<GetImport, ImportJob>
{
    private const string Missing = "such import in this case";

    public async Task<ImportJob> Handle(GetImport request, CancellationToken cancel)
    {
        if (!Guid.TryParse(request.Id, out var id))
            throw new NotFoundException(Missing);

        var found = await jobs.ListAsync(request.Case, only: id, cancel);
        var job = found.SingleOrDefault() ?? throw new NotFoundException(Missing);
        if (!job.WasStored())
            return job;

        var timeline = await store.TimelineAsync(job.Case, asOf: null, cancel);
        return ImportStandings.Describe(timeline, job);
    }
}
