namespace Sparhawk.Domain.CutSets;

/// <summary>
/// <see cref="Valuation.FactorOf"/> for one HFE, worked out ahead, so that the cost in a set follows the size of the
/// set and not the number of the HFE's links.
/// </summary>
internal sealed class TermFactor
{
    // The predecessors that raise the factor, as failed literals, and what each raises it to.
    private readonly int[] predecessors = [];
    private readonly double[] conditionals = [];

    // One bit for each predecessor, some shared. It rules out most HFEs without a search.
    private readonly ulong predecessorBits;

    // What takes this factor's place in each group that is exempt from one of its links.
    private readonly Dictionary<int, TermFactor> inExemptGroups = [];

    private TermFactor(double own, double alone)
    {
        Own = own;
        Alone = alone;
    }

    private TermFactor(Term term, ReadOnlySpan<double> heps, string? group)
    {
        Own = heps[term.Source];
        Alone = Own;
        Dictionary<int, double> raised = [];
        foreach (var link in term.Links)
        {
            var conditional = link.Level.Conditional(heps[link.Source]);
            if (conditional <= Own || link.IsExempt(group))
                continue;

            if (link.Always)
                Alone = Math.Max(Alone, conditional);
            foreach (var predecessor in link.After)
            {
                var literal = Literal.Failure(predecessor);
                raised[literal] = Math.Max(raised.GetValueOrDefault(literal), conditional);
            }
        }
        predecessors = [.. raised.Keys];
        conditionals = [.. raised.Values];
        foreach (var literal in predecessors)
            predecessorBits |= BitOf(literal);
    }

    /// <summary>The HEP with no dependence at all.</summary>
    public double Own { get; }

    /// <summary>The factor where no other HFE has failed.</summary>
    public double Alone { get; }

    public bool HasExemptions => inExemptGroups.Count > 0;

    public static TermFactor Of(Term term, ReadOnlySpan<double> heps, ListIndex index)
    {
        var factor = new TermFactor(term, heps, group: null);
        var exempting = term.Links.Where(link => !link.Exempt.IsEmpty);
        foreach (var name in exempting.SelectMany(link => link.Exempt).Distinct())
        {
            if (index.FindGroup(name) is { } group)
                factor.inExemptGroups[group] = new TermFactor(term, heps, name);
        }
        return factor;
    }

    public static TermFactor[] AllOf(Valuation valuation, ListIndex index)
    {
        TermFactor OfTerm(Term term) =>
            valuation.PinnedValueOf(term) is { } pinned
                ? new TermFactor(own: valuation.Heps[term.Source], alone: pinned)
                : Of(term, valuation.Heps, index);

        return [.. valuation.Terms.Select(OfTerm)];
    }

    public bool IsExemptIn(int group) => HasExemptions && inExemptGroups.ContainsKey(group);

    public TermFactor In(int group) => HasExemptions ? inExemptGroups.GetValueOrDefault(group, this) : this;

    /// <summary>The factor when this HFE fails in a set.</summary>
    public double Within(int[] set)
    {
        if (predecessors.Length == 0)
            return Alone;

        var factor = Alone;
        foreach (var literal in set)
        {
            if ((predecessorBits & BitOf(literal)) == 0)
                continue;

            var place = predecessors.AsSpan().IndexOf(literal);
            if (place >= 0 && conditionals[place] > factor)
                factor = conditionals[place];
        }
        return factor;
    }

    public bool SameAs(TermFactor other) =>
        Own == other.Own
        && Alone == other.Alone
        && predecessors.SequenceEqual(other.predecessors)
        && conditionals.SequenceEqual(other.conditionals)
        && inExemptGroups.Count == other.inExemptGroups.Count
        && inExemptGroups.All(entry => other.IsExemptIn(entry.Key) && entry.Value.SameAs(other.In(entry.Key)));

    private static ulong BitOf(int literal) => 1UL << (Literal.Index(literal) % 64);
}
