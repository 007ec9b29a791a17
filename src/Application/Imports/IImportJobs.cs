namespace Sparhawk.Application.Imports;

/// <summary>
/// Imports run in the background, with their state in the database, where every server can see and cancel them.
/// </summary>
public interface IImportJobs
{
    /// <summary>
    /// Runs <paramref name="work"/> once no other import of the case is under way, and then disposes of the files.
    /// </summary>
    /// <param name="work">Is given the job's id, a way to report its progress from 0 to 1, and its stop signal.</param>
    Task<ImportJob> StartAsync(
        string caseKey,
        string by,
        IReadOnlyList<IUpload> files,
        bool preview,
        Func<Guid, Action<double>, CancellationToken, Task> work,
        CancellationToken cancel
    );

    /// <summary>The newest first.</summary>
    Task<IReadOnlyList<ImportJob>> ListAsync(string caseKey, Guid? only, CancellationToken cancel);

    /// <summary>The newest first.</summary>
    async Task<Page<ImportJob>> PageAsync(string caseKey, Window window, CancellationToken cancel)
    {
        var all = await ListAsync(caseKey, only: null, cancel);
        return window.Over(all);
    }

    Task CancelAsync(Guid id, string by, CancellationToken cancel);
}
