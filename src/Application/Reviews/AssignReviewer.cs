namespace Sparhawk.Application.Reviews;

/// <summary>With no reviewer, the assignment is removed. It guides the queue and bars no other reviewer.</summary>
[Allow(Role.Reviewer, Role.Manager)]
public sealed record AssignReviewer(string? Reviewer = null) : AnalysisCommand;

internal sealed class AssignReviewerHandler(AnalysisWriter writer, IAccountStore accounts)
    : IRequestHandler<AssignReviewer, AnalysisView>
{
    public async Task<AnalysisView> Handle(AssignReviewer request, CancellationToken cancel)
    {
        var name = request.Reviewer is null ? null : Account.NameOf(request.Reviewer, "reviewer");
        if (
            name is not null
            && !(await accounts.ListAsync(cancel)).Any(account =>
                account.Username == name && account.Is(Role.Reviewer) && !account.Disabled
            )
        )
            throw new BadInputException("reviewer", $"{name} is not an active reviewer.");
        return await writer.DecideAsync(request.Target, (analysis, _) => Reviewing.Assign(analysis, name), cancel);
    }
}
