namespace Sparhawk.Domain.CutSets;

/// <summary>
/// The rules that swap a dependent HFE for a variant at its conditional HEP. Each dependent HFE has a chain of its own,
/// strongest level first, so that every HFE of a larger combination is treated. A chain names its predecessors under
/// every name that they can have by then, so the order of the chains does not matter.
/// </summary>
internal sealed class DependenceRules
{
    private readonly Valuation valuation;
    private readonly Dictionary<string, string> markers;
    private readonly Dictionary<HfeName, Term> terms;

    // For each HFE, the name of its variant at each value.
    private readonly Dictionary<HfeName, OrderedDictionary<double, string>> variants = [];
    private readonly Dictionary<HfeName, List<Branch>> chains = [];

    public DependenceRules(Valuation valuation, Dictionary<string, string> markers, PlannedEvents events)
    {
        this.valuation = valuation;
        this.markers = markers;
        terms = valuation.Terms.ToDictionary(term => term.Name);
        foreach (var term in valuation.Terms)
            variants[term.Name] = GenerateVariants(term, events);
        foreach (var term in valuation.Terms)
            chains[term.Name] = [.. ChainOf(term)];
    }

    public IEnumerable<HfeName> Hfes => valuation.Terms.Select(term => term.Name);

    public IEnumerable<IReadOnlyList<Branch>> Chains => Hfes.Select(hfe => chains[hfe]).Where(chain => chain.Count > 0);

    public bool Knows(HfeName hfe) => terms.ContainsKey(hfe);

    /// <summary>Every name that an HFE can have in a cut set: its own, then its variants'.</summary>
    public IEnumerable<string> NamesOf(HfeName hfe) => variants[hfe].Values.Prepend(SpellingOf(hfe));

    /// <summary>The names that these HFEs have once the chains have run on a cut set that holds them.</summary>
    /// <param name="marker">That of the cut set's sequence, if it has one.</param>
    public ImmutableArray<string> NamesAfterChains(ImmutableArray<HfeName> hfes, string? marker)
    {
        var cutSet = hfes.Select(SpellingOf).ToHashSet();
        if (marker is not null)
            cutSet.Add(marker);

        string NameAfter(HfeName hfe) => chains[hfe].Find(branch => branch.Holds(cutSet))?.Add ?? SpellingOf(hfe);
        return [.. hfes.Select(NameAfter)];
    }

    private string SpellingOf(HfeName hfe) => terms[hfe].Name.Value;

    /// <summary>The links that raise the HFE's value, the strongest first.</summary>
    private List<Link> RaisingLinks(Term term)
    {
        var raising = term.Links.Where(link => valuation.ConditionalOf(link) > valuation.Heps[term.Source]);
        return [.. raising.OrderByDescending(valuation.ConditionalOf)];
    }

    private OrderedDictionary<double, string> GenerateVariants(Term term, PlannedEvents events)
    {
        OrderedDictionary<double, string> names = [];
        void Need(double value, DependenceLevel level)
        {
            var description = $"{term.Name} at {level.Id()} dependence";
            if (!names.ContainsKey(value))
                names[value] = events.Generate(term.Name.Value, value, description, level.Suffix());
        }

        // The HFE's own exported value already holds its strongest link that always applies.
        var links = RaisingLinks(term);
        var builtIn = links.Find(link => link.Always);
        foreach (var link in links)
        {
            var canApply = link.Always || link.After.Length > 0;
            if (canApply && !ReferenceEquals(link, builtIn))
                Need(valuation.ConditionalOf(link), link.Level);
        }

        var isAlwaysDependent = links.Any(link => link.Always && link.Exempt.IsEmpty);
        if (builtIn is not null && !isAlwaysDependent)
            Need(valuation.Heps[term.Source], DependenceLevel.Zero);
        return names;
    }

    private IEnumerable<Branch> ChainOf(Term term)
    {
        var name = term.Name.Value;

        // Past a link that always holds, a weaker one matters only in the sequences that are exempt from it.
        ImmutableArray<ImmutableArray<string>> onlyIn = [];
        Branch Swap(ImmutableArray<string> required, ImmutableArray<string> absent, double value) =>
            new(Required: required, OneOf: onlyIn, Absent: absent, Delete: [name], Add: variants[term.Name][value]);

        foreach (var link in RaisingLinks(term))
        {
            var exemptMarkers = link.Exempt.Select(sequence => markers[sequence]);
            ImmutableArray<string> exempt = [.. exemptMarkers.Order(StringComparer.Ordinal)];
            if (!link.Always)
            {
                foreach (var predecessor in link.After.SelectMany(index => NamesOf(valuation.Terms[index].Name)))
                    yield return Swap([predecessor, name], exempt, valuation.ConditionalOf(link));
                continue;
            }

            if (!onlyIn.IsEmpty)
                yield return Swap([name], exempt, valuation.ConditionalOf(link));
            if (exempt.IsEmpty)
                yield break;
            onlyIn = onlyIn.Add(exempt);
        }

        if (!onlyIn.IsEmpty)
            yield return Swap([name], absent: [], valuation.Heps[term.Source]);
    }
}
