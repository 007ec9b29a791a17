namespace Sparhawk.Application.Reviews;

/// <summary>With no reviewer, the assignment is removed. It guides the queue and bars no other reviewer.</summary>
[Allow(Role.Reviewer, Role.Manager)]
public sealed record AssignReviewer(string? Reviewer = null) : AnalysisCommand;

internal sealed class AssignReviewerHandler(AnalysisWriter writer, IAccountStore accounts)
    : IRequestHandler<AssignReviewer, AnalysisView>
{
    public async Task<AnalysisView> Handle(AssignReviewer request, CancellationToken cancel)
    {
        var reviewer = request.Reviewer is null ? null : Account.NameOf(request.Reviewer, "reviewer");
        if (reviewer is not null)
            await RequireActiveReviewerAsync(reviewer, cancel);

        return await writer.DecideAsync(request.Target, (analysis, _) => Reviewing.Assign(analysis, reviewer), cancel);
    }

    private async Task RequireActiveReviewerAsync(string username, CancellationToken cancel)
    {
        var all = await accounts.ListAsync(cancel);
        var activeReviewers = all.Where(account => account.Is(Role.Reviewer) && !account.Disabled);
        if (!activeReviewers.Any(account => account.Username == username))
            throw new BadInputException("reviewer", $"{username} is not an active reviewer.");
    }
}
