namespace Sparhawk.Application.CutSets;

/// <summary>Makes a list the one whose total stands for the case. No import then displaces it.</summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record ChooseMainList(string? Reason) : CaseCommand;

internal sealed class ChooseMainListHandler(CaseWriter writer) : IRequestHandler<ChooseMainList, CaseInfo>
{
    public Task<CaseInfo> Handle(ChooseMainList request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        return writer.DecideAsync(
            request.Target,
            (Case state) => CaseUpkeep.ChooseMain(state, request.Target.Item, reason),
            cancel
        );
    }
}
