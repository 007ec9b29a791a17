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

    internal Finding After(FindingAnswered answered)
    {
        var isFollowUpByReviewer = answered.By == By;
        return this with
        {
            Status = isFollowUpByReviewer ? FindingStatus.Open : FindingStatus.Answered,
            Responses = Responses.Add(new Remark(answered.By, answered.At, answered.Text)),
        };
    }

    internal Finding After(FindingClosed closed) =>
        this with
        {
            Status = FindingStatus.Closed,
            ClosedBy = closed.By,
            ClosedAt = closed.At,
            Responses = closed.Text is null ? Responses : Responses.Add(new Remark(closed.By, closed.At, closed.Text)),
        };
}
