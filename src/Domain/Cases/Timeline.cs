namespace Sparhawk.Domain.Cases;

/// <summary>An event in its place in the case's one order.</summary>
public sealed record Entry(long Sequence, string Hash, int Version, CaseEvent Event);

/// <summary>The case just after one thing that someone did.</summary>
public sealed record Moment(Entry Cause, CaseView View);

/// <summary>Every event of a case, in order. It only grows, so a copy is brought up to date by appending.</summary>
public sealed record Timeline(ImmutableList<Entry> Entries, CaseView Now)
{
    public DateTime LastChange => Entries[^1].Event.Fact.At;

    public static Timeline? Extend(Timeline? timeline, IReadOnlyList<Entry> more) =>
        more.Count == 0
            ? timeline
            : new(
                (timeline?.Entries ?? []).AddRange(more),
                more.Aggregate(timeline?.Now, (view, entry) => CaseView.Evolve(view, entry.Event))!
            );

    /// <summary>Null before the case was opened.</summary>
    public Timeline? Until(DateTime? asOf) =>
        asOf is null || asOf >= LastChange
            ? this
            : Extend(null, [.. Entries.TakeWhile(entry => entry.Event.Fact.At <= asOf)]);

    /// <summary>An import, a copy, a change of settings and a carry-forward are each one moment, however many events they take.</summary>
    public IEnumerable<Moment> Moments()
    {
        CaseView? view = null;
        Entry? carry = null;
        foreach (var (i, entry) in Entries.Index())
        {
            view = CaseView.Evolve(view, entry.Event);
            if (entry.Event.Fact.Origin is Origin.Import or Origin.BaseCase or Origin.CaseSettings)
                continue;
            if (entry.Event.Fact is CarriedForward)
                carry = entry;
            if (carry is not null && i + 1 < Entries.Count && Entries[i + 1].Event.Fact.Origin == Origin.CarryForward)
                continue;
            yield return new(
                carry is null
                    ? entry
                    : entry with
                    {
                        Event = carry.Event with { Fact = carry.Event.Fact with { At = entry.Event.Fact.At } },
                    },
                view
            );
            carry = null;
        }
    }
}
