namespace Sparhawk.Application.Imports;

/// <summary>Ties an import's job to its event.</summary>
internal static class ImportStandings
{
    /// <summary>Null if the import stored nothing, or was undone.</summary>
    public static StandingImport? Find(Timeline timeline, ImportJob job)
    {
        if (job.State != ImportState.Done || job.Preview || job.Report?.Changed != true)
            return null;

        var standing = timeline.Now.Case.Imports;
        if (standing.FirstOrDefault(import => import.Job == job.Id) is { } named)
            return named;

        // An event of format 1 names no job. Its job is the one of the same person and files that began last before it.
        var since = timeline.AllMoments.Skip(timeline.CountMomentsUntil(job.StartedAt));
        var imports = since.Select(moment => moment.Cause.Event.Fact).OfType<FilesImported>();
        var first = imports.FirstOrDefault(import =>
            import.By == job.By && import.Files.Select(file => file.Name).SequenceEqual(job.Files)
        );
        return standing.FirstOrDefault(import => import.Job is null && import.At == first?.At);
    }
}
