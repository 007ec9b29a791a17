namespace Sparhawk.Application.Cases;

public abstract record CaseCommand : Command, IRequest<CaseInfo>;

/// <summary>The frame of every command on a case: lock it, check the version, decide, append.</summary>
internal sealed class CaseWriter(ICaseStore store, Caller caller)
{
    public Task<CaseInfo> DecideAsync(
        Target target,
        Func<CaseView, IEnumerable<CaseEvent>> decide,
        CancellationToken cancel
    ) =>
        store.WriteAsync(
            target.Case,
            caller.Username,
            session => DecideUnderLockAsync(session, target, decide),
            cancel
        );

    /// <summary>For a decision that concerns no analysis. It gives null where nothing would change.</summary>
    public Task<CaseInfo> DecideAsync(Target target, Func<Case, CaseFact?> decide, CancellationToken cancel)
    {
        IEnumerable<CaseEvent> DecideEvents(CaseView view)
        {
            var fact = decide(view.Case);
            return fact is null ? [] : [new CaseEvent(Hfe: null, fact)];
        }

        return DecideAsync(target, DecideEvents, cancel);
    }

    private static async Task<CaseInfo> DecideUnderLockAsync(
        ICaseSession session,
        Target target,
        Func<CaseView, IEnumerable<CaseEvent>> decide
    )
    {
        var state = session.Case ?? throw CaseStoreExtensions.NoCase(target.Case);
        target.RefuseStaleVersion("The case", state.Version);

        var view = await session.ViewAsync();
        var stored = await session.AppendAsync(decide(view));
        return CaseInfo.Of(view.After(stored).Case);
    }
}
