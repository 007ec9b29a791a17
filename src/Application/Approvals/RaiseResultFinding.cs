namespace Sparhawk.Application.Approvals;

[Allow(Role.Reviewer)]
public sealed record RaiseResultFinding(string? Text) : ApprovalCommand;

internal sealed class RaiseResultFindingHandler(ApprovalWriter writer, Caller caller)
    : IRequestHandler<RaiseResultFinding, ApprovalView>
{
    public Task<ApprovalView> Handle(RaiseResultFinding request, CancellationToken cancel)
    {
        var text = Justification.Of(request.Text, "text");
        return writer.DecideAsync(
            request.Target,
            view => Approving.RaiseFinding(view.Case.Approval, caller.Username, text),
            cancel
        );
    }
}
