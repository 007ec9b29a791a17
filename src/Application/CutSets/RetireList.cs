namespace Sparhawk.Application.CutSets;

/// <summary>Takes a list out of the case. It can still be read as of an earlier moment, and imported again.</summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record RetireList(string? Reason) : CaseCommand;

internal sealed class RetireListHandler(CaseWriter writer) : IRequestHandler<RetireList, CaseInfo>
{
    public Task<CaseInfo> Handle(RetireList request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        return writer.DecideAsync(
            request.Target,
            (Case state) => CaseUpkeep.Retire(state, request.Target.Item, reason),
            cancel
        );
    }
}
