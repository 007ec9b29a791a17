namespace Sparhawk.Domain.Analyses;

public enum FindingStatus
{
    Open,
    Answered,
    Closed,
}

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

    internal static Finding From(FindingRaised raised) =>
        new Finding(
            Id: raised.Id,
            Status: FindingStatus.Open,
            Text: raised.Text,
            By: raised.By,
            At: raised.At,
            Part: raised.Part,
            Psf: raised.Psf,
            Subtask: raised.Subtask
        );

    /// <summary>One that is pinned to no rating.</summary>
    internal static Finding General(int id, Remark remark) =>
        new(
            Id: id,
            Status: FindingStatus.Open,
            Text: remark.Text,
            By: remark.By,
            At: remark.At,
            Part: null,
            Psf: null,
            Subtask: null
        );

    internal static Finding Require(ImmutableArray<Finding> findings, string id) =>
        findings.FirstOrDefault(finding => finding.Id.ToString() == id)
        ?? throw new NotFoundException($"finding {Common.Text.Quote(id)}");

    internal static void RequireAllClosed(ImmutableArray<Finding> findings)
    {
        var unclosed = findings.Where(finding => finding.Status != FindingStatus.Closed).ToList();
        if (unclosed.Count > 0)
        {
            var ids = string.Join(", ", unclosed.Select(finding => finding.Id));
            throw new RuleException("open-findings", $"Close every finding first. Still open: {ids}.");
        }
    }

    internal void RequireUnclosed()
    {
        if (Status == FindingStatus.Closed)
            throw new RuleException("finding-closed", $"Finding {Id} is closed.");
    }

    internal Finding Answered(Remark answer)
    {
        var isFollowUpByReviewer = answer.By == By;
        return this with
        {
            Status = isFollowUpByReviewer ? FindingStatus.Open : FindingStatus.Answered,
            Responses = Responses.Add(answer),
        };
    }

    internal Finding Closed(Fact closing, Justification? text) =>
        this with
        {
            Status = FindingStatus.Closed,
            ClosedBy = closing.By,
            ClosedAt = closing.At,
            Responses = text is null ? Responses : Responses.Add(new Remark(closing.By, closing.At, text)),
        };
}
