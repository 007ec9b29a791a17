namespace Sparhawk.Domain.Analyses;

/// <summary>A revision that was signed in another case, with all that is needed to find and check its seal.</summary>
/// <param name="Case">Where it was signed, which may be a base of the base.</param>
/// <param name="Previous">
/// The hash of the event before the sign-off in that case's chain, which the seal covers.
/// </param>
public sealed record InheritedSignature(string Case, string Previous, SignedRevision Signed);

/// <summary>
/// Ties an analysis to the base case's analysis of the same HFE. It comes with the copy, and again whenever taking up
/// the base changes it. The signature is the one in force in the base, or null if there is none.
/// </summary>
[StoredAs("analysis-inherited")]
public sealed record AnalysisInherited(InheritedSignature? Signature) : AnalysisFact
{
    /// <summary>Those who wrote the base's analysis, when this one takes their words.</summary>
    public ImmutableArray<string> Contributors { get; init; } = [];

    public override string Describe()
    {
        if (Signature is null)
            return "Inherited from the base case, where it is not signed";

        var signed = Signature.Signed;
        return $"Inherited revision {signed.Revision} at {Numbers.Sci(signed.Hep)}, "
            + $"which {signed.Signature.By} signed in {Signature.Case}";
    }
}
