namespace Sparhawk.Application.CutSets;

[Allow(Role.Analyst, Role.Reviewer, Role.Manager)]
public sealed record RevokeWaiver(string? Reason) : CaseCommand;

internal sealed class RevokeWaiverHandler(CaseWriter writer) : IRequestHandler<RevokeWaiver, CaseInfo>
{
    public Task<CaseInfo> Handle(RevokeWaiver request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (Case state) => JointWaivers.Revoke(state, request.Target.Item, Justification.Of(request.Reason, "reason")),
            cancel
        );
}
