namespace Sparhawk.Application.Approvals;

[Allow(Role.Reviewer)]
public sealed record ReviewResult(string? Statement) : ApprovalCommand;

internal sealed class ReviewResultHandler(ApprovalWriter writer, Caller caller)
    : IRequestHandler<ReviewResult, ApprovalView>
{
    public Task<ApprovalView> Handle(ReviewResult request, CancellationToken cancel)
    {
        if (request.Target.Version is null)
            throw new VersionRequiredException();

        var statement = Justification.Of(request.Statement, "statement");
        return writer.DecideAsync(request.Target, view => Approving.Review(view, caller.Username, statement), cancel);
    }
}
