namespace Sparhawk.Application.CutSets;

[Allow(Role.Reviewer, Role.Manager)]
public sealed record AcceptWaiver : CaseCommand;

internal sealed class AcceptWaiverHandler(CaseWriter writer, Caller caller) : IRequestHandler<AcceptWaiver, CaseInfo>
{
    public Task<CaseInfo> Handle(AcceptWaiver request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (Case state) => JointWaivers.Accept(state, request.Target.Item, caller.Username),
            cancel
        );
}
