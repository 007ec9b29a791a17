namespace Sparhawk.Application.Approvals;

[Allow(Role.Reviewer)]
public sealed record CloseResultFinding(string? Text = null) : ApprovalCommand;

internal sealed class CloseResultFindingHandler(ApprovalWriter writer, Caller caller)
    : IRequestHandler<CloseResultFinding, ApprovalView>
{
    public Task<ApprovalView> Handle(CloseResultFinding request, CancellationToken cancel)
    {
        var text = Justification.IfGiven(request.Text, "text");
        return writer.DecideAsync(
            request.Target,
            view => Approving.CloseFinding(view.Case.Approval, caller.Username, request.Target.Item, text),
            cancel
        );
    }
}
