namespace Sparhawk.Application.Cases;

/// <summary>
/// Takes a case off the dashboard and the list of cases, and bars any change to it. It can still be read.
/// </summary>
[Allow(Role.Manager)]
public sealed record ArchiveCase(string? Reason) : CaseCommand;

internal sealed class ArchiveCaseHandler(CaseWriter writer) : IRequestHandler<ArchiveCase, CaseInfo>
{
    public Task<CaseInfo> Handle(ArchiveCase request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        IEnumerable<CaseEvent> Decide(CaseView view) => [new CaseEvent(Hfe: null, CaseUpkeep.Archive(view, reason))];
        return writer.DecideAsync(request.Target, Decide, cancel);
    }
}
