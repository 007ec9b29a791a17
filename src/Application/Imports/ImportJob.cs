namespace Sparhawk.Application.Imports;

public enum ImportState
{
    Running,
    Done,
    Failed,
}

/// <summary>
/// A cancelled import has failed, with <see cref="Cancelled"/> set. One that has not ended as done has stored nothing.
/// </summary>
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
