namespace Sparhawk.Application.Imports;

/// <summary>With <paramref name="Preview"/>, the job reports what it would change and stores nothing. The job owns the files from here on.</summary>
[Allow(Role.Analyst)]
public sealed record StartImport(string Case, IReadOnlyList<IUpload> Files, bool Preview = false) : IRequest<ImportJob>;

internal sealed class StartImportHandler(
    ICaseStore store,
    IImportReader reader,
    IImportJobs jobs,
    Importer importer,
    Caller caller
) : IRequestHandler<StartImport, ImportJob>
{
    public async Task<ImportJob> Handle(StartImport request, CancellationToken cancel)
    {
        var (key, by) = ((await store.CaseAsync(request.Case, null, cancel)).Key, caller.Username);
        if (request.Files.Count == 0)
            throw new BadInputException("files", "send one or more files, each as a part named 'files'.");
        reader.Inspect(request.Files);
        return await jobs.StartAsync(
            key,
            by,
            request.Files,
            request.Preview,
            (id, progress, stop) => importer.RunAsync(id, key, by, request.Files, request.Preview, progress, stop),
            cancel
        );
    }
}
