namespace Sparhawk.Domain.Cases;

/// <summary>An event in its place in the case's one order.</summary>
public sealed record Entry(long Sequence, string Hash, int Version, CaseEvent Event);

/// <summary>The case just after one thing that someone did.</summary>
public sealed record Moment(Entry Cause, CaseView View);

/// <summary>Every event of a case, in order. It only grows, so a copy is brought up to date by appending.</summary>
public sealed record Timeline(ImmutableList<Entry> Entries, CaseView Now)
{
    public DateTime LastChange => Entries[^1].Event.Fact.At;

    public static Timeline? Extend(Timeline? timeline, IReadOnlyList<Entry> more)
    {
        if (more.Count == 0)
            return timeline;

        var earlier = timeline?.Entries ?? [];
        var view = timeline?.Now;
        foreach (var entry in more)
            view = CaseView.Evolve(view, entry.Event);
        return new Timeline(earlier.AddRange(more), view!);
    }

    /// <summary>Null before the case was opened.</summary>
    public Timeline? Until(DateTime? asOf)
    {
        if (asOf is null || asOf >= LastChange)
            return this;

        var entriesByThen = Entries.TakeWhile(entry => entry.Event.Fact.At <= asOf);
        return Extend(timeline: null, [.. entriesByThen]);
    }

    /// <summary>
    /// An import, a copy, a change of settings and a carry-forward are each one moment, however many events they take.
    /// </summary>
    public IEnumerable<Moment> Moments()
    {
        CaseView? view = null;
        Entry? carryForward = null;
        foreach (var (index, entry) in Entries.Index())
        {
            view = CaseView.Evolve(view, entry.Event);

            // The case's own event follows these, and stands for them all.
            var fact = entry.Event.Fact;
            if (fact.Origin is Origin.Import or Origin.BaseCase or Origin.CaseSettings)
                continue;

            // A carry-forward comes before its ratings, so its moment waits for the last of them.
            if (fact is CarriedForward)
                carryForward = entry;
            if (carryForward is not null && IsCarriedRating(index + 1))
                continue;

            var cause = carryForward is null ? entry : InPlaceOf(entry, carryForward.Event);
            yield return new Moment(cause, view);
            carryForward = null;
        }
    }

    /// <summary>Gives an event the place in the order, and the time, of an entry.</summary>
    private static Entry InPlaceOf(Entry entry, CaseEvent cause)
    {
        var restamped = cause.Fact with { At = entry.Event.Fact.At };
        return entry with { Event = cause with { Fact = restamped } };
    }

    private bool IsCarriedRating(int index) =>
        index < Entries.Count && Entries[index].Event.Fact.Origin == Origin.CarryForward;
}
