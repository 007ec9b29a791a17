namespace Sparhawk.Application.Cases;

/// <summary>Moves the case's pin. What the case has not changed for itself follows the base.</summary>
/// <param name="BaseSequence">The base's event up to which to take. By default, its latest.</param>
[Allow(Role.Analyst, Role.Manager)]
public sealed record TakeUpBase(string? Reason, long? BaseSequence = null) : CaseCommand;

internal sealed class TakeUpBaseHandler(CaseWriter writer, ICaseStore store, BaseReader bases, TakeUpPlanner planner)
    : IRequestHandler<TakeUpBase, CaseInfo>
{
    public async Task<CaseInfo> Handle(TakeUpBase request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        var state = await store.CaseAsync(request.Target.Case, asOf: null, cancel);
        var whole = await bases.BaseOfAsync(state, asOf: null, cancel);
        var taken = request.BaseSequence is { } sequence ? UpTo(whole, sequence) : whole;
        var counts = await planner.CountsAsync(state, taken.Now.Case, cancel);
        return await writer.DecideAsync(request.Target, (CaseView view) => Decide(view, taken, counts, reason), cancel);
    }

    /// <summary>Never into the middle of an import, which is one step however many events it has.</summary>
    private static Timeline UpTo(Timeline whole, long sequence)
    {
        var endsAStep = whole.AllMoments.Any(moment => moment.Cause.Sequence == sequence);
        if (!endsAStep && sequence != whole.Entries.Count)
            throw new BadInputException("baseSequence", "must be the 'baseSequence' of an earlier answer.");
        return whole.UntilEvent(sequence);
    }

    private static ImmutableArray<CaseEvent> Decide(
        CaseView view,
        Timeline taken,
        CarriedCounts counts,
        Justification reason
    )
    {
        var pin = view.Case.Pin!;
        if (taken.Entries.Count < pin.Sequence)
            throw new StaleVersionException("The case has already taken up more of its base. Nothing was changed.");

        var pinned = taken.UntilEvent(pin.Sequence).Now;
        var isUpToDate = pin.Holds && !new BaseChanges(view.Case, pinned, taken.Now).Any;
        return isUpToDate ? [] : Inheriting.TakeUp(view, pinned.Case, new BaseSnapshot(taken), counts, reason);
    }
}
