namespace Sparhawk.Domain.Analyses;

public enum Status
{
    Draft,
    InReview,
    Reviewed,
    Signed,
    Withdrawn,
}

public sealed record Remark(string By, DateTime At, Justification Text);

/// <summary>The revision in force. It keeps its own copy of the worksheet and the HEP that was signed.</summary>
public sealed record SignedRevision(
    int Revision,
    int Version,
    double Hep,
    Worksheet Worksheet,
    Remark Review,
    Remark Signature,
    SignOffSeal? Seal
);

/// <summary>One HFE in one case: the fold of its event stream.</summary>
public sealed record Analysis(string Case, HfeName Hfe)
{
    public int Version { get; init; }

    public int Revision { get; init; } = 1;

    public Status Status { get; init; }

    public DateTime StatusSince { get; init; }

    public DateTime ChangedAt { get; init; }

    public Worksheet Worksheet { get; init; } = new();

    /// <summary>Without dependence, and null until categorized.</summary>
    public double? Hep { get; init; }

    /// <summary>A revision carries the words of those before it, so this list is never reset.</summary>
    public ImmutableArray<string> Contributors { get; init; } = [];

    public ImmutableArray<Finding> Findings { get; init; } = [];

    public string? Assignee { get; init; }

    public Remark? Review { get; init; }

    public Remark? Return { get; init; }

    /// <summary>The version at which a reviewer last returned or reviewed it.</summary>
    public int? LastReviewVersion { get; init; }

    public SignedRevision? Signed { get; init; }

    public WorksheetImported? Imported { get; init; }

    /// <summary>Whether anything but imports has shaped it, which a later import must then leave alone.</summary>
    public bool Worked { get; init; }

    public static Analysis? Replay(IEnumerable<AnalysisFact> facts) => facts.Aggregate((Analysis?)null, Evolve);

    public static Analysis Evolve(Analysis? state, AnalysisFact fact)
    {
        var before = state ?? Open(fact);
        var after = before.StepLifeCycle(fact);
        var worksheet = before.Worksheet.Apply(fact);

        var statusChanged = after.Status != before.Status;
        var worksheetChanged = !ReferenceEquals(worksheet, before.Worksheet);
        var isNewContributor = IsContribution(fact) && !before.Contributors.Contains(fact.By);

        return after with
        {
            Version = before.Version + 1,
            ChangedAt = fact.At,
            StatusSince = statusChanged ? fact.At : before.StatusSince,
            Worksheet = worksheet,
            Hep = worksheetChanged ? worksheet.Quantify()?.Hep : after.Hep,
            Contributors = isNewContributor ? before.Contributors.Add(fact.By) : before.Contributors,
            Worked = before.Worked || IsWork(fact),
        };
    }

    public Analysis After(IEnumerable<AnalysisFact> facts) => facts.Aggregate(this, Evolve);

    private static Analysis Open(AnalysisFact first)
    {
        if (first is not AnalysisOpened opened)
            throw new DamagedRecordException($"An analysis starts with {first.TypeName()}, not with its opening.");

        return new Analysis(opened.Case, opened.Hfe) { StatusSince = opened.At, Contributors = opened.Contributors };
    }

    private static bool IsContribution(AnalysisFact fact)
    {
        var isCopied = fact.Origin == Origin.BaseCase;
        return !isCopied && fact is (ContentFact or AnalysisOpened or Submitted);
    }

    private static bool IsWork(AnalysisFact fact)
    {
        var isByHand = fact.Origin is null or Origin.CarryForward;
        var isClerical = fact is AnalysisOpened or AnalysisDescribed or ReviewerAssigned;
        return isByHand && !isClerical;
    }

    private Analysis StepLifeCycle(AnalysisFact fact) =>
        fact switch
        {
            WorksheetImported imported => this with { Imported = imported },
            Submitted => this with { Status = Status.InReview, Return = null },
            ReviewerAssigned assigned => this with { Assignee = assigned.Reviewer },
            FindingRaised raised => this with { Findings = Findings.Add(Finding.From(raised)) },
            FindingAnswered answered => WithFinding(answered.Id, finding => finding.After(answered)),
            FindingClosed closed => WithFinding(closed.Id, finding => finding.After(closed)),
            Returned returned => WithReturn(returned),
            Reviewed reviewed => WithReview(reviewed),
            SignedOff signedOff => WithSignOff(signedOff),
            Reopened reopened => this with { Status = Status.Draft, Revision = reopened.Revision, Review = null },
            CarriedForward carried => this with { Revision = carried.Revision },
            Withdrawn => this with { Status = Status.Withdrawn, Review = null, Signed = null, Assignee = null },
            _ => this,
        };

    private Analysis WithFinding(int id, Func<Finding, Finding> change)
    {
        var findings = Findings.Select(finding => finding.Id == id ? change(finding) : finding);
        return this with { Findings = [.. findings] };
    }

    private Analysis WithReturn(Returned returned) =>
        this with
        {
            Status = Status.Draft,
            Review = null,
            Return = new Remark(returned.By, returned.At, returned.Reason),
            LastReviewVersion = Version + 1,
        };

    private Analysis WithReview(Reviewed reviewed) =>
        this with
        {
            Status = Status.Reviewed,
            Review = new Remark(reviewed.By, reviewed.At, reviewed.Statement),
            LastReviewVersion = Version + 1,
        };

    private Analysis WithSignOff(SignedOff signedOff)
    {
        if (Review is null)
            throw new DamagedRecordException($"{Hfe} is signed without a review.");

        var signed = new SignedRevision(
            Revision: signedOff.Revision,
            Version: Version + 1,
            Hep: signedOff.Hep,
            Worksheet: Worksheet,
            Review: Review,
            Signature: new Remark(signedOff.By, signedOff.At, signedOff.Statement),
            Seal: signedOff.Seal
        );
        return this with { Status = Status.Signed, Hep = signedOff.Hep, Assignee = null, Signed = signed };
    }
}
