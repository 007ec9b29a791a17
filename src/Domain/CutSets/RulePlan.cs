namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Post-processing rules that make a PRA tool apply a case's dependence and joint floor. They run in this order:
/// <see cref="Chains"/>, <see cref="Floors"/>, and the removal of the <see cref="Counters"/>.
/// </summary>
public sealed class RulePlan
{
    private readonly Valuation valuation;

    public RulePlan(CaseView view, Catalog catalog, Basis basis, IEnumerable<Quantification> lists)
    {
        var modelNames = catalog.Events.Select(basicEvent => basicEvent.Name);
        var events = new PlannedEvents(modelNames.Concat(view.Analyses.Keys.Select(hfe => hfe.Value)));
        Events = events.All;

        valuation = Valuation.Of(HfesOf(view, catalog, basis), view, basis);
        foreach (var term in valuation.Terms)
            Events.Add(new PlannedEvent(term.Name.Value, valuation.FactorOf(term, [], group: null)));

        var exempt = valuation.Terms.SelectMany(term => term.Links).SelectMany(link => link.Exempt);
        foreach (var sequence in exempt.Distinct().Order(StringComparer.Ordinal))
        {
            var description = $"Marks the cut sets of sequence {sequence}";
            Markers[sequence] = events.Generate($"HRA-EXEMPT-{Markers.Count + 1}", value: 1, description);
        }

        var dependence = new DependenceRules(valuation, Markers, events);
        var floors = new FloorRules(dependence, Markers, events, lists);
        DependenceChains = [.. dependence.Chains];
        CountingChains = [.. floors.CountingChains()];
        Floors = [.. floors.Floors()];
        Counters = floors.Counters;
    }

    public List<PlannedEvent> Events { get; }

    /// <summary>
    /// The event that marks each exempt sequence's cut sets, since a project's rules cannot name a sequence.
    /// </summary>
    public Dictionary<string, string> Markers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>All that runs before the floors. Of each chain, only the first branch that holds applies.</summary>
    public IEnumerable<IReadOnlyList<Branch>> Chains => DependenceChains.Concat(CountingChains);

    public IReadOnlyList<IReadOnlyList<Branch>> DependenceChains { get; }

    public IReadOnlyList<IReadOnlyList<Branch>> CountingChains { get; }

    public ImmutableArray<Branch> Floors { get; }

    /// <summary>The events by which a cut set's HFEs are counted. Each has the value 1.</summary>
    public ImmutableArray<string> Counters { get; }

    /// <summary>The case's HFEs that have a value on this basis, whether or not they are in a list.</summary>
    public static ImmutableArray<ListHfe> HfesOf(CaseView view, Catalog catalog, Basis basis) =>
        HfesAmong(view.On(basis), catalog, basis);

    /// <summary>The same, for a view that <see cref="CaseView.On"/> has already narrowed to the basis.</summary>
    public static ImmutableArray<ListHfe> HfesAmong(CaseView counted, Catalog catalog, Basis basis)
    {
        var ofModel = new HfeFinder(catalog.Events, counted.Case.Settings).HfesAmong(counted);
        var analysed = counted
            .Analyses.Values.Where(analysis => counted.InForce(analysis.Hfe, basis) is not null)
            .Select(analysis => new ListHfe(analysis.Hfe, Event: -1, Imported: 0));
        return [.. ofModel.UnionBy(analysed, hfe => hfe.Name).OrderBy(hfe => hfe.Name)];
    }

    /// <summary>The dependence that an event's own value already holds, as a stand-in's does.</summary>
    public Link? BuiltInLink(HfeName hfe)
    {
        var links = valuation.Terms.Where(term => term.Name == hfe).SelectMany(term => term.Links);
        return links.Where(link => link.Always && valuation.Sources[link.Source] == hfe).MaxBy(link => link.Level);
    }
}
