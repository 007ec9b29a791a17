namespace Sparhawk.Application.Imports;

public enum ImportState
{
    Running,
    Done,
    Failed,
}

public sealed record ListOutcome(
    string Name,
    ListKind Kind,
    int Revision,
    int CutSets,
    int Groups,
    ImportAction Action
);

public sealed record ValueChange(string Name, double? Before, double? After);

/// <summary>What an import changed or, in a preview, would change. <see cref="ChangedValues"/> holds the first 200.</summary>
public sealed record ImportReport(
    bool Changed,
    ImmutableArray<AnalysisOutcome> Analyses,
    ImmutableArray<ListOutcome> Lists,
    int BasicEvents,
    int NewBasicEvents,
    int ChangedBasicEvents,
    ImmutableArray<ValueChange> ChangedValues,
    ImmutableArray<string> Skipped,
    ImmutableArray<FileProblem> Notes
);

/// <summary>A cancelled import has failed, with <see cref="Cancelled"/> set. One that has not ended as done has stored nothing.</summary>
public sealed record ImportJob(
    Guid Id,
    string Case,
    ImportState State,
    double Progress,
    bool Preview,
    bool Cancelled,
    string By,
    DateTime StartedAt,
    ImmutableArray<string> Files,
    ImmutableArray<FileProblem> Problems,
    ImportReport? Report
);

/// <summary>Imports run in the background, with their state in the database, where every server can see and cancel them.</summary>
public interface IImportJobs
{
    /// <summary>Runs <paramref name="work"/> once no other import of the case is under way, and then disposes of the files.</summary>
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

    Task CancelAsync(Guid id, string by, CancellationToken cancel);
}
