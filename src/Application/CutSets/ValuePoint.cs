namespace Sparhawk.Application.CutSets;

/// <summary>
/// A change of value. <see cref="Present"/> is false from when a revision of the list drops what is followed.
/// </summary>
public sealed record ValuePoint(
    DateTime At,
    string By,
    string Type,
    string Cause,
    HfeName? Hfe,
    string? Justification,
    double? JointHep,
    double Value,
    bool Present
)
{
    /// <summary>For a sign-off on the signed basis: why its revision was begun, unless it is the first.</summary>
    public string? ReopenReason { get; init; }

    /// <summary>For a sign-off on the signed basis: how its worksheet differs from the one that it replaces.</summary>
    public ImmutableArray<Change> Changes { get; init; } = [];
}

public sealed record SignOffMark(
    DateTime At,
    string By,
    HfeName Hfe,
    int Revision,
    double Hep,
    double? JointHep,
    double Value
);
