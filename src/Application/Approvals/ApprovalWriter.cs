namespace Sparhawk.Application.Approvals;

public abstract record ApprovalCommand : Command, IRequest<ApprovalView>;

/// <summary>The frame of every command on a case's result: lock the case, check the version, decide, append.</summary>
internal sealed class ApprovalWriter(ICaseStore store, ApprovalReader reader, Caller caller)
{
    public Task<ApprovalView> DecideAsync(Target target, Func<CaseView, CaseFact> decide, CancellationToken cancel) =>
        DecideAsync(target, view => Task.FromResult(decide(view)), cancel);

    public async Task<ApprovalView> DecideAsync(
        Target target,
        Func<CaseView, Task<CaseFact>> decide,
        CancellationToken cancel
    )
    {
        async Task<DateTime> DecideUnderLockAsync(ICaseSession session)
        {
            var view = await session.ViewAsync();
            target.RefuseStaleVersion("The result", Approving.VersionOf(view));

            var stored = await session.AppendAsync([new CaseEvent(Hfe: null, await decide(view))]);
            return stored[0].Fact.At;
        }

        var at = await store.WriteAsync(target.Case, caller.Username, DecideUnderLockAsync, cancel);

        // As of this command, so that the answer's version does not vouch for a later change that nobody has seen.
        var timeline = await store.TimelineAsync(target.Case, asOf: null, cancel);
        return await reader.ReadAsync(timeline.Until(at)!, cancel);
    }
}
