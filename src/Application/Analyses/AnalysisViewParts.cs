namespace Sparhawk.Application.Analyses;

public sealed record DependenceView(
    HfeName Predecessor,
    DependenceLevel Level,
    double? ConditionalHep,
    DependenceLevel? SuggestedLevel,
    bool? SameCrew,
    bool? CloseInTime,
    bool? SameLocation,
    bool? AdditionalCues,
    SecondChecker? SecondChecker,
    ImmutableArray<string> ExemptSequences,
    Justification? Justification
)
{
    /// <param name="hep">The HEP without dependence, or null until the HFE is categorized.</param>
    internal static DependenceView Of(Assessment assessment, double? hep)
    {
        double? conditionalHep = hep is null ? null : Numbers.Clean(assessment.Level.Conditional(hep.Value));
        var answers = assessment.Answers;
        return new DependenceView(
            Predecessor: assessment.Predecessor,
            Level: assessment.Level,
            ConditionalHep: conditionalHep,
            SuggestedLevel: answers?.Suggested(),
            SameCrew: answers?.SameCrew,
            CloseInTime: answers?.CloseInTime,
            SameLocation: answers?.SameLocation,
            AdditionalCues: answers?.AdditionalCues,
            SecondChecker: assessment.SecondChecker,
            ExemptSequences: assessment.ExemptSequences,
            Justification: assessment.Justification
        );
    }
}

public sealed record SubtaskView(
    string Id,
    string Name,
    double Start,
    double End,
    double Hep,
    HepResult Calculation,
    ImmutableArray<Rating> Ratings
)
{
    internal static SubtaskView Of(Subtask subtask, Worksheet sheet, ImmutableArray<Rating> ratings)
    {
        var calculation = sheet.QuantifySheet(subtask.Id);
        return new SubtaskView(
            Id: subtask.Id,
            Name: subtask.Name,
            Start: subtask.Start,
            End: subtask.End,
            Hep: calculation.Hep,
            Calculation: calculation,
            Ratings: ratings
        );
    }
}

public sealed record AggregateView(
    Aggregate Aggregate,
    double Hep,
    HepResult Calculation,
    ImmutableArray<string> HiddenFailures
)
{
    internal static AggregateView Of(Aggregate aggregate, Worksheet sheet)
    {
        var calculation = sheet.QuantifyAggregate(aggregate);
        var hiddenFailures = sheet.FailuresHiddenBy(aggregate).Select(subtask => subtask.Name);
        return new AggregateView(aggregate, calculation.Hep, calculation, [.. hiddenFailures]);
    }
}

public sealed record SignOffView(
    int Revision,
    int Version,
    double Hep,
    Remark Review,
    Remark Signature,
    string? ContentHash,
    string? KeyFingerprint
)
{
    internal static SignOffView Of(SignedRevision signed) =>
        new SignOffView(
            Revision: signed.Revision,
            Version: signed.Version,
            Hep: signed.Hep,
            Review: signed.Review,
            Signature: signed.Signature,
            ContentHash: signed.Seal?.ContentHash,
            KeyFingerprint: signed.Seal?.AsSeal().Fingerprint()
        );
}

/// <param name="Case">Where it was signed. Its revision and version are those of the analysis there.</param>
public sealed record InheritedSignOffView(string Case, SignOffView SignOff)
{
    internal static InheritedSignOffView Of(InheritedSignature signature) =>
        new(signature.Case, SignOffView.Of(signature.Signed));

    /// <summary>Null if the analysis inherited no signature, or has one of its own.</summary>
    internal static InheritedSignOffView? InForceFor(Analysis analysis)
    {
        var signature = analysis.Inheritance?.Signature;
        return signature is null || analysis.Signed is not null ? null : Of(signature);
    }
}
