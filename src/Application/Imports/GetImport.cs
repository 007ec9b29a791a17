namespace Sparhawk.Application.Imports;

[Allow]
public sealed record GetImport(string Case, string Id) : IRequest<ImportJob>;

internal sealed class GetImportHandler(IImportJobs jobs) : IRequestHandler<GetImport, ImportJob>
{
    public async Task<ImportJob> Handle(GetImport request, CancellationToken cancel) =>
        Guid.TryParse(request.Id, out var id) && await jobs.ListAsync(request.Case, id, cancel) is [var job]
            ? job
            : throw new NotFoundException("such import in this case");
}
