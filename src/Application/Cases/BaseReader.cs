namespace Sparhawk.Application.Cases;

internal sealed class BaseReader(ICaseStore store)
{
    /// <summary>The whole of a case's base, up to a moment or until now.</summary>
    public Task<Timeline> BaseOfAsync(Case state, string? asOf, CancellationToken cancel)
    {
        var baseKey = state.BasedOn
            ?? throw new RuleException("no-base-case", $"{state.Key} is not based on another case.");
        return store.TimelineAsync(baseKey, asOf, cancel);
    }

    /// <summary>The base that a case is measured against: as it stood at the case's pin.</summary>
    public async Task<Timeline> PinnedAsync(Case state, string? asOf, CancellationToken cancel)
    {
        var whole = await BaseOfAsync(state, asOf, cancel);
        return state.Pin!.Holds ? whole.UntilEvent(state.Pin.Sequence) : whole;
    }
}
