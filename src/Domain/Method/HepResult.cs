namespace Sparhawk.Domain.Method;

/// <summary>How a part's HEP follows from its nominal HEP, N, and the product of its multipliers, C.</summary>
public enum Formula
{
    /// <summary>N·C.</summary>
    Plain,

    /// <summary>1, because N·C exceeds it.</summary>
    Capped,

    /// <summary>N·C / (N·(C − 1) + 1).</summary>
    Adjusted,

    /// <summary>1, because a level fails the part outright.</summary>
    Fails,
}

/// <summary>One PSF's share in a part. The level is null for a PSF not yet rated, and for an aggregate.</summary>
public sealed record Factor(string Psf, string? Level, double? Multiplier)
{
    public bool Fails => Multiplier is null;
}

/// <summary>A part's HEP with its working. <see cref="Composite"/> leaves out the levels that fail the part.</summary>
public sealed record PartResult(
    Part Part,
    double Nominal,
    ImmutableArray<Factor> Factors,
    double Composite,
    int NegativePsfs,
    double Plain,
    Formula Formula,
    double Hep,
    string Explanation,
    string? Anomaly
)
{
    public bool Adjusted => Formula == Formula.Adjusted;
}

/// <summary>An HFE's own HEP, without dependence. A part that is not modeled is null.</summary>
public sealed record HepResult(
    PartResult? Diagnosis,
    PartResult? Action,
    double BeforeFloor,
    bool Floored,
    bool FloorWaived,
    double Hep,
    string Explanation
)
{
    public PartResult? Of(Part part) => part == Part.Diagnosis ? Diagnosis : Action;
}
