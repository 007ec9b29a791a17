namespace Sparhawk.Domain.CutSets;

/// <summary>An event to hand to the PRA tool: an HFE of the case, or one that is generated for a rule.</summary>
public sealed record PlannedEvent(string Name, double Value, string? GeneratedFor = null);

/// <summary>If a cut set holds all of <see cref="Required"/>, one of each of <see cref="OneOf"/> and none of <see cref="Absent"/>, swap events.</summary>
public sealed record Branch(
    ImmutableArray<string> Required,
    ImmutableArray<ImmutableArray<string>> OneOf,
    ImmutableArray<string> Absent,
    ImmutableArray<string> Delete,
    string Add
)
{
    public bool Holds(IReadOnlySet<string> cutSet) =>
        Required.All(cutSet.Contains) && OneOf.All(names => names.Any(cutSet.Contains)) && !Absent.Any(cutSet.Contains);
}

/// <summary>
/// Post-processing rules that make a PRA tool apply a case's dependence and joint floor. Each dependent HFE has a chain of
/// its own, strongest level first, so that every HFE of a larger combination is treated. A chain names its predecessors
/// under every name that they can have by then, so the order of the chains does not matter. The floors come last.
/// </summary>
public sealed class RulePlan
{
    private readonly HashSet<string> taken;
    private readonly Valuation valuation;
    private readonly Dictionary<HfeName, List<Branch>> chains = [];
    private readonly Dictionary<(HfeName, double), string> variants = [];

    public RulePlan(CaseView view, Catalog catalog, Basis basis, IEnumerable<Quantification> lists)
    {
        taken = new(
            catalog.Events.Select(e => e.Name).Concat(view.Analyses.Keys.Select(hfe => hfe.Value)),
            StringComparer.OrdinalIgnoreCase
        );
        valuation = Valuation.Of(HfesOf(view, catalog, basis), view, basis);
        Events.AddRange(
            valuation.Terms.Select(term => new PlannedEvent(term.Name.Value, valuation.FactorOf(term, [], null)))
        );
        foreach (
            var sequence in valuation
                .Terms.SelectMany(term => term.Links)
                .SelectMany(link => link.Exempt)
                .Distinct()
                .Order(StringComparer.Ordinal)
        )
            Markers[sequence] = Generate(
                $"HRA-EXEMPT-{Markers.Count + 1}",
                "",
                1,
                $"Marks the cut sets of sequence {sequence}"
            );
        foreach (var term in valuation.Terms)
        {
            var unconditional = Stronger(term).FirstOrDefault(link => link.Always);
            foreach (
                var link in Stronger(term)
                    .Where(link => !ReferenceEquals(link, unconditional) && (link.Always || link.After.Length > 0))
            )
                Variant(term, ValueOf(link), link.Level);
            if (unconditional is not null && Stronger(term).All(link => !link.Always || !link.Exempt.IsEmpty))
                Variant(term, valuation.Heps[term.Source], DependenceLevel.Zero);
        }
        foreach (var term in valuation.Terms)
            chains[term.Name] = [.. Chain(term)];
        Floors = [.. FloorRules(lists)];
    }

    public List<PlannedEvent> Events { get; } = [];

    /// <summary>The event that marks each exempt sequence's cut sets, since a project's rules cannot name a sequence.</summary>
    public Dictionary<string, string> Markers { get; } = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<IReadOnlyList<Branch>> Chains =>
        valuation.Terms.Select(term => chains[term.Name]).Where(chain => chain.Count > 0);

    public ImmutableArray<Branch> Floors { get; }

    /// <summary>The case's HFEs that have a value on this basis, whether or not they are in a list.</summary>
    public static ImmutableArray<ListHfe> HfesOf(CaseView view, Catalog catalog, Basis basis) =>
        [
            .. ReducedList
                .HfesOf(catalog.Events, view, basis)
                .UnionBy(
                    view.Analyses.Values.Where(a => view.InForce(a.Hfe, basis) is not null)
                        .Select(a => new ListHfe(a.Hfe, -1, 0)),
                    hfe => hfe.Name
                )
                .OrderBy(hfe => hfe.Name),
        ];

    /// <summary>The dependence that an event's own value already holds, as a stand-in's does.</summary>
    public Link? BuiltInLink(HfeName hfe) =>
        valuation
            .Terms.Where(term => term.Name == hfe)
            .SelectMany(term => term.Links.Where(link => link.Always && valuation.Sources[link.Source] == hfe))
            .MaxBy(link => link.Level);

    private double ValueOf(Link link) => link.Level.Conditional(valuation.Heps[link.Source]);

    private IEnumerable<Link> Stronger(Term term) =>
        term.Links.Where(link => ValueOf(link) > valuation.Heps[term.Source]).OrderByDescending(ValueOf);

    private IEnumerable<Branch> Chain(Term term)
    {
        var name = term.Name.Value;
        // Past a link that always holds, a weaker one matters only in the sequences that are exempt from it.
        ImmutableArray<ImmutableArray<string>> onlyIn = [];
        foreach (var link in Stronger(term))
        {
            ImmutableArray<string> exempt =
            [
                .. link.Exempt.Select(sequence => Markers[sequence]).Order(StringComparer.Ordinal),
            ];
            if (link.Always)
            {
                if (!onlyIn.IsEmpty)
                    yield return new([name], onlyIn, exempt, [name], variants[(term.Name, ValueOf(link))]);
                if (exempt.IsEmpty)
                    yield break;
                onlyIn = onlyIn.Add(exempt);
                continue;
            }
            foreach (var predecessor in link.After.SelectMany(index => NamesOf(valuation.Terms[index].Name)))
                yield return new([predecessor, name], onlyIn, exempt, [name], variants[(term.Name, ValueOf(link))]);
        }
        if (!onlyIn.IsEmpty)
            yield return new([name], onlyIn, [], [name], variants[(term.Name, valuation.Heps[term.Source])]);
    }

    private IEnumerable<Branch> FloorRules(IEnumerable<Quantification> lists)
    {
        var everyHfe = valuation.Terms.SelectMany(term => NamesOf(term.Name)).ToList();
        var spelled = valuation.Terms.ToDictionary(term => term.Name, term => term.Name.Value);
        var seen = new HashSet<string>();
        foreach (var results in lists)
        {
            var floored = results
                .Reduced.Buckets.Index()
                .Where(bucket => results.JointOfBucket(bucket.Index).Floored)
                .Select(bucket =>
                    (
                        bucket.Item.Set,
                        Marker: Markers.GetValueOrDefault(
                            results.List.Groups[results.Reduced.Cells[bucket.Item.Cell].Group].Name
                        ),
                        results.JointOfBucket(bucket.Index).Hep
                    )
                )
                .Distinct();
            foreach (var (set, marker, hep) in floored)
            {
                var hfes = results.Valuation.FailedIn(results.Reduced.Sets[set]);
                if (!hfes.All(spelled.ContainsKey))
                    continue;
                var cutSet = hfes.Select(hfe => spelled[hfe]).Append(marker).OfType<string>().ToHashSet();
                ImmutableArray<string> members =
                [
                    .. hfes.Select(hfe =>
                        chains[hfe].FirstOrDefault(branch => branch.Holds(cutSet))?.Add ?? spelled[hfe]
                    ),
                ];
                if (!seen.Add(string.Join(' ', members)))
                    continue;
                yield return new(
                    members,
                    [],
                    [.. everyHfe.Except(members)],
                    members,
                    Generate($"HRA-JOINT-{seen.Count}", "", hep, $"Joint HEP floor for {string.Join(" and ", hfes)}")
                );
            }
        }
    }

    private IEnumerable<string> NamesOf(HfeName hfe) =>
        variants.Where(pair => pair.Key.Item1 == hfe).Select(pair => pair.Value).Prepend(hfe.Value);

    private void Variant(Term term, double value, DependenceLevel level)
    {
        if (!variants.ContainsKey((term.Name, value)))
            variants[(term.Name, value)] = Generate(
                term.Name.Value,
                level.Suffix(),
                value,
                $"{term.Name} at {level.Id()} dependence"
            );
    }

    private string Generate(string stem, string suffix, double value, string description)
    {
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(n => n == 1 ? stem + suffix : $"{stem}-{n}{suffix}")
            .First(taken.Add);
        Events.Add(new(name, value, description));
        return name;
    }
}
