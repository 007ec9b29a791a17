namespace Sparhawk.Application.Imports;

public sealed record ListOutcome(
    string Name,
    ListKind Kind,
    int Revision,
    int CutSets,
    int Groups,
    ImportAction Action
);

public sealed record ValueChange(string Name, double? Before, double? After);

/// <summary>
/// What an import changed or, in a preview, would change. <see cref="ChangedValues"/> holds the first 200.
/// </summary>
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
