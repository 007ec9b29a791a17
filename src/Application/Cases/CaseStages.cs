namespace Sparhawk.Application.Cases;

/// <summary>A case is shown by what it waits for, and as signed or approved only while that is still so.</summary>
internal static class CaseStages
{
    private const string NotStarted = "not-started";
    private const string Drafting = "drafting";
    private const string InReview = "in-review";
    private const string AwaitingSignature = "awaiting-signature";
    private const string Signed = "signed";
    private const string Approved = "approved";
    private const string ChangedSinceSigned = "changed-since-signed";

    public static ImmutableArray<string> All { get; } =
    [NotStarted, Drafting, InReview, AwaitingSignature, Signed, Approved, ChangedSinceSigned];

    public static string Of(CaseProgress progress)
    {
        var statuses = progress.Statuses;
        if (statuses.Contains(Status.Reviewed) || progress.Approval == ApprovalStatus.Reviewed)
            return AwaitingSignature;
        if (statuses.Contains(Status.InReview) || progress.Approval == ApprovalStatus.InReview)
            return InReview;
        if (progress.Approval == ApprovalStatus.Approved)
            return progress.HasStaleApproval ? ChangedSinceSigned : Approved;
        if (statuses.Contains(Status.Draft))
            return Drafting;
        if (statuses.Contains(Status.Signed))
            return progress.ChangedSinceSigned ? ChangedSinceSigned : Signed;
        return NotStarted;
    }
}
