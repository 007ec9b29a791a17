namespace Sparhawk.Api.Pages.Shared;

/// <summary>What is said under the tabs of a case and of its lists.</summary>
/// <param name="Archived">Null while the case is in use.</param>
/// <param name="Approval">Null for a case that has no result.</param>
internal sealed record CaseNotices(Remark? Archived, ApprovalNotice? Approval)
{
    public static async Task<CaseNotices> LoadAsync(Visit visit)
    {
        var info = await visit.CaseAsync();
        return new CaseNotices(info.Archived, await ApprovalNotice.LoadAsync(visit));
    }
}
