namespace Sparhawk.Domain.Method;

/// <summary>When the adjustment factor applies. The sources read this rule in two ways.</summary>
public enum Adjustment
{
    /// <summary>When three or more PSFs are negative (the 2016 papers).</summary>
    ThreeNegative,

    /// <summary>When the plain value exceeds 1 (2011 guidance §4).</summary>
    AboveOne,
}

/// <summary>How the HEPs of diagnosis, D, and of action, A, make one.</summary>
public enum Combine
{
    /// <summary>The sum while that is small, and otherwise the union (2011 guidance §4).</summary>
    Guidance,

    /// <summary>D + A, capped at 1.</summary>
    Sum,

    /// <summary>D + A − D·A.</summary>
    Union,
}

public sealed record MethodSettings(
    Adjustment Adjustment = Adjustment.ThreeNegative,
    Combine Combine = Combine.Guidance
);
