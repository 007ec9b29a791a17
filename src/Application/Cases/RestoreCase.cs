namespace Sparhawk.Application.Cases;

[Allow(Role.Manager)]
public sealed record RestoreCase(string? Reason) : CaseCommand;

internal sealed class RestoreCaseHandler(CaseWriter writer) : IRequestHandler<RestoreCase, CaseInfo>
{
    public Task<CaseInfo> Handle(RestoreCase request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        return writer.DecideAsync(request.Target, (Case state) => CaseUpkeep.Restore(state, reason), cancel);
    }
}
