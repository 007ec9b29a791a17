namespace Sparhawk.Application.Approvals;

[Allow(Role.Reviewer, Role.Manager)]
public sealed record ReturnResult(string? Reason) : ApprovalCommand;

internal sealed class ReturnResultHandler(ApprovalWriter writer) : IRequestHandler<ReturnResult, ApprovalView>
{
    public Task<ApprovalView> Handle(ReturnResult request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        return writer.DecideAsync(request.Target, view => Approving.Return(view.Case.Approval, reason), cancel);
    }
}
