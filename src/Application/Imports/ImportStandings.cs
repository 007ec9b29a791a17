namespace Sparhawk.Application.Imports;

/// <summary>Ties an import's job to its event.</summary>
internal static class ImportStandings
{
    /// <summary>Null if the import stored nothing, or was undone.</summary>
    public static StandingImport? Find(Timeline timeline, ImportJob job)
    {
        if (!job.WasStored())
            return null;

        var standing = timeline.Now.Case.Imports;
        if (standing.FirstOrDefault(import => import.Job == job.Id) is { } named)
            return named;

        var importedAt = TimeOfEvent(timeline, job);
        return standing.FirstOrDefault(import => import.At == importedAt);
    }

    /// <summary>The job, with whether it has been undone or can be.</summary>
    public static ImportJob Describe(Timeline timeline, ImportJob job)
    {
        if (!job.WasStored())
            return job;
        if (Find(timeline, job) is { } standing)
            return job with { CanBeUndone = standing.At == timeline.Now.Case.Imports[^1].At };

        var importedAt = TimeOfEvent(timeline, job);
        var undone = FactsSince(timeline, job)
            .OfType<ImportUndone>()
            .FirstOrDefault(undo => undo.ImportedAt == importedAt);
        if (undone is null)
            return job;

        return job with
        {
            Undone = new ImportUndo(undone.By, undone.At, undone.Reason.Value, undone.Kept),
        };
    }

    private static DateTime? TimeOfEvent(Timeline timeline, ImportJob job)
    {
        bool IsOfJob(FilesImported import)
        {
            if (import.Job is not null)
                return import.Job == job.Id;

            // An event of format 1 names no job. A job's is the first after its start, of the same person and files.
            return import.By == job.By && import.Files.Select(file => file.Name).SequenceEqual(job.Files);
        }

        return FactsSince(timeline, job).OfType<FilesImported>().FirstOrDefault(IsOfJob)?.At;
    }

    private static IEnumerable<Fact> FactsSince(Timeline timeline, ImportJob job)
    {
        var moments = timeline.AllMoments.Skip(timeline.CountMomentsUntil(job.StartedAt));
        return moments.Select(moment => moment.Cause.Event.Fact);
    }
}
