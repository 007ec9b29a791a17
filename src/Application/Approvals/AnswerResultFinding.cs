namespace Sparhawk.Application.Approvals;

[Allow(Role.Analyst, Role.Reviewer)]
public sealed record AnswerResultFinding(string? Text) : ApprovalCommand;

internal sealed class AnswerResultFindingHandler(ApprovalWriter writer)
    : IRequestHandler<AnswerResultFinding, ApprovalView>
{
    public Task<ApprovalView> Handle(AnswerResultFinding request, CancellationToken cancel)
    {
        var text = Justification.Of(request.Text, "text");
        return writer.DecideAsync(
            request.Target,
            view => Approving.AnswerFinding(view.Case.Approval, request.Target.Item, text),
            cancel
        );
    }
}
