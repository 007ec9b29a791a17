namespace Sparhawk.Domain.Analyses;

public enum Status
{
    Draft,
    InReview,
    Reviewed,
    Signed,
    Withdrawn,
}

public enum FindingStatus
{
    Open,
    Answered,
    Closed,
}

public sealed record Remark(string By, DateTime At, Justification Text);

public sealed record Finding(
    int Id,
    FindingStatus Status,
    Justification Text,
    string By,
    DateTime At,
    Part? Part,
    string? Psf,
    string? Subtask
)
{
    public ImmutableArray<Remark> Responses { get; init; } = [];

    public string? ClosedBy { get; init; }

    public DateTime? ClosedAt { get; init; }
}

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
        var before = state
            ?? (
                fact is AnalysisOpened opened
                    ? new Analysis(opened.Case, opened.Hfe)
                    {
                        StatusSince = opened.At,
                        Contributors = opened.Contributors,
                    }
                    : throw new DamagedRecordException(
                        $"An analysis starts with {fact.TypeName()}, not with its opening."
                    )
            );
        var after = before.Step(fact);
        var worksheet = before.Worksheet.Apply(fact);
        var contributes = fact is ContentFact or AnalysisOpened or Submitted && fact.Origin != Origin.BaseCase;
        return after with
        {
            Version = before.Version + 1,
            ChangedAt = fact.At,
            StatusSince = after.Status == before.Status ? before.StatusSince : fact.At,
            Worksheet = worksheet,
            Hep = ReferenceEquals(worksheet, before.Worksheet) ? after.Hep : worksheet.Quantify()?.Hep,
            Contributors =
                contributes && !before.Contributors.Contains(fact.By)
                    ? before.Contributors.Add(fact.By)
                    : before.Contributors,
            Worked =
                before.Worked
                || (
                    fact.Origin is null or Origin.CarryForward
                    && fact is not (AnalysisOpened or AnalysisDescribed or ReviewerAssigned)
                ),
        };
    }

    public Analysis After(IEnumerable<AnalysisFact> facts) => facts.Aggregate(this, Evolve);

    private Analysis Step(AnalysisFact fact) =>
        fact switch
        {
            WorksheetImported e => this with { Imported = e },
            Submitted => this with { Status = Status.InReview, Return = null },
            ReviewerAssigned e => this with { Assignee = e.Reviewer },
            FindingRaised e => this with
            {
                Findings = Findings.Add(new(e.Id, FindingStatus.Open, e.Text, e.By, e.At, e.Part, e.Psf, e.Subtask)),
            },
            FindingAnswered e => WithFinding(e.Id, f =>
                f with
                {
                    Status = e.By == f.By ? FindingStatus.Open : FindingStatus.Answered,
                    Responses = f.Responses.Add(new(e.By, e.At, e.Text)),
                }
            ),
            FindingClosed e => WithFinding(e.Id, f =>
                f with
                {
                    Status = FindingStatus.Closed,
                    ClosedBy = e.By,
                    ClosedAt = e.At,
                    Responses = e.Text is null ? f.Responses : f.Responses.Add(new(e.By, e.At, e.Text)),
                }
            ),
            Returned e => this with
            {
                Status = Status.Draft,
                Review = null,
                Return = new(e.By, e.At, e.Reason),
                LastReviewVersion = Version + 1,
            },
            Reviewed e => this with
            {
                Status = Status.Reviewed,
                Review = new(e.By, e.At, e.Statement),
                LastReviewVersion = Version + 1,
            },
            SignedOff e => this with
            {
                Status = Status.Signed,
                Hep = e.Hep,
                Assignee = null,
                Signed = new(
                    e.Revision,
                    Version + 1,
                    e.Hep,
                    Worksheet,
                    Review ?? throw new DamagedRecordException($"{Hfe} is signed without a review."),
                    new(e.By, e.At, e.Statement),
                    e.Seal
                ),
            },
            Reopened e => this with { Status = Status.Draft, Revision = e.Revision, Review = null },
            CarriedForward e => this with { Revision = e.Revision },
            Withdrawn => this with { Status = Status.Withdrawn, Review = null, Signed = null, Assignee = null },
            _ => this,
        };

    private Analysis WithFinding(int id, Func<Finding, Finding> change) =>
        this with
        {
            Findings = [.. Findings.Select(finding => finding.Id == id ? change(finding) : finding)],
        };
}
