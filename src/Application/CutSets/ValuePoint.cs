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
);

public sealed record SignOffMark(
    DateTime At,
    string By,
    HfeName Hfe,
    int Revision,
    double Hep,
    double? JointHep,
    double Value
);
