namespace Sparhawk.Application.Imports;

public enum ImportState
{
    Running,
    Done,
    Failed,
}

/// <param name="Kept">The analyses that stayed as they were, because someone had worked on them.</param>
public sealed record ImportUndo(string By, DateTime At, string Reason, ImmutableArray<HfeName> Kept);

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
)
{
    /// <summary>Null unless it was stored and then undone.</summary>
    public ImportUndo? Undone { get; init; }

    /// <summary>Whether it is the latest import that stands, which alone can be undone.</summary>
    public bool CanBeUndone { get; init; }

    internal bool WasStored() => State == ImportState.Done && !Preview && Report?.Changed == true;
}
