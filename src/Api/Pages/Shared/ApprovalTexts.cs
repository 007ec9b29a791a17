namespace Sparhawk.Api.Pages.Shared;

/// <summary>What the approval page and the report both say of an approval.</summary>
internal static class ApprovalTexts
{
    public static Remark Signature(this ApprovedView approved) => new(approved.By, approved.At, approved.Statement);

    /// <summary>Null if all work is signed.</summary>
    public static string? UnsignedWork(this ApprovalView approval) =>
        approval.Unsigned switch
        {
            0 => null,
            1 => "1 analysis has work that is not signed, and so is not in the signed total.",
            _ => $"{approval.Unsigned:N0} analyses have work that is not signed, and so is not in the signed total.",
        };
}
