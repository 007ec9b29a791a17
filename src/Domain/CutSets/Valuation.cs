namespace Sparhawk.Domain.CutSets;

/// <summary>
/// One way in which an HFE's factor can rise: to <see cref="Level"/>'s conditional value of the HEP of
/// <see cref="Source"/>, if one of <see cref="After"/> has failed in the cut set or if the link <see cref="Always"/> holds.
/// </summary>
public sealed record Link(
    HfeName Predecessor,
    int[] After,
    bool Always,
    DependenceLevel Level,
    int Source,
    ImmutableHashSet<string> Exempt
);

/// <summary>
/// How one HFE of a list is valued. <see cref="Source"/> indexes the HEP that it takes when no link applies.
/// <see cref="Subject"/> is the HFE that an analyst would assess for it, which for a stand-in is the event that it replaces.
/// </summary>
public sealed record Term(HfeName Name, HfeName Subject, int Source, ImmutableArray<Link> Links);

/// <summary>The joint HEP of the failed HFEs of a set, and the product of its successes.</summary>
public readonly record struct Joint(int Failed, double Independent, double BeforeFloor, double Hep, double Successes)
{
    public bool Floored => Hep > BeforeFloor;

    public double Factor => Hep * Successes;
}

/// <summary>The HEPs, dependence and floor that one basis of a case gives to a list's HFEs.</summary>
public sealed record Valuation(
    ImmutableArray<Term> Terms,
    ImmutableArray<HfeName> Sources,
    double[] Heps,
    double Floor,
    ImmutableHashSet<string> Waived
)
{
    /// <summary>For importance: this source is certain to fail or not to, whatever has failed before it.</summary>
    public (int Source, double Value)? Pinned { get; init; }

    public static Valuation Of(ImmutableArray<ListHfe> hfes, CaseView view, Basis basis)
    {
        var (sources, heps) = (new List<HfeName>(), new List<double>());
        var rules = view.Case.Substitutions.ToLookup(rule => rule.StandIn);
        var standingFor = hfes.Index()
            .SelectMany(hfe =>
                rules[hfe.Item.Name]
                    .Select(rule => rule.Replaced)
                    .Append(hfe.Item.Name)
                    .Distinct()
                    .Select(name => (name, hfe.Index))
            )
            .ToLookup(pair => pair.name, pair => pair.Index);

        int SourceOf(HfeName name, double hep)
        {
            if (sources.IndexOf(name) is >= 0 and var known)
                return known;
            sources.Add(name);
            heps.Add(hep);
            return sources.Count - 1;
        }

        Term TermOf(ListHfe hfe, int index)
        {
            var own = view.InForce(hfe.Name, basis);
            var givens = rules[hfe.Name].Select(rule => rule.Given).ToHashSet();
            var replaced = rules[hfe.Name].FirstOrDefault()?.Replaced;
            var original = replaced is null ? null : view.InForce(replaced, basis);
            var follows = original is { } o && givens.Any(given => o.Worksheet.DependenceOn(given) is not null);

            // A stand-in is only ever put where its one predecessor has failed, even if a later rule took that event out.
            IEnumerable<Link> LinksOf(HfeName? name, (Worksheet Worksheet, double Hep)? analysis) =>
                analysis is not { } a
                    ? []
                    : a.Worksheet.Dependences.Select(d => new Link(
                        d.Predecessor,
                        [.. standingFor[d.Predecessor].Where(other => other != index)],
                        d.Predecessor == HfeName.Unnamed || (givens.Count == 1 && givens.Contains(d.Predecessor)),
                        d.Level,
                        SourceOf(name!, a.Hep),
                        d.ExemptSequences.ToImmutableHashSet(StringComparer.OrdinalIgnoreCase)
                    ));

            return follows
                ? new(hfe.Name, replaced!, SourceOf(replaced!, original!.Value.Hep), [.. LinksOf(replaced, original)])
                : new(
                    hfe.Name,
                    own is null ? replaced ?? hfe.Name : hfe.Name,
                    SourceOf(hfe.Name, own?.Hep ?? hfe.Imported),
                    [.. LinksOf(hfe.Name, own), .. LinksOf(replaced, original)]
                );
        }

        ImmutableArray<Term> terms = [.. hfes.Select(TermOf)];
        return new(
            terms,
            [.. sources],
            [.. heps],
            basis == Basis.Imported ? 0 : view.Case.Settings.JointFloor,
            [.. view.Case.Waivers.Where(waiver => waiver.AcceptedBy is not null).Select(waiver => waiver.Id)]
        );
    }

    public bool SameAs(Valuation other) =>
        Floor == other.Floor
        && Heps.SequenceEqual(other.Heps)
        && Waived.SetEquals(other.Waived)
        && Json.Same(Terms, other.Terms);

    public ImmutableArray<HfeName> FailedIn(int[] set) =>
        [.. set.Where(l => !Literal.IsSuccess(l)).Select(l => Terms[Literal.Index(l)].Name)];

    /// <summary>Whether the floor is lifted for the set's combination.</summary>
    public bool IsWaived(int[] set) => !Waived.IsEmpty && Waived.Contains(Combination.IdOf(FailedIn(set)));

    /// <param name="group">The sequence, which may be exempt from a dependence. Null stands for any that is not.</param>
    public Joint JointOf(int[] set, string? group, bool waived)
    {
        var (failed, independent, joint, smallest, successes) = (0, 1.0, 1.0, 1.0, 1.0);
        foreach (var literal in set)
        {
            var term = Terms[Literal.Index(literal)];
            if (Literal.IsSuccess(literal))
            {
                successes *= 1 - FactorOf(term, [], group);
                continue;
            }
            var factor = FactorOf(term, set, group);
            (failed, independent, joint, smallest) = (
                failed + 1,
                independent * Heps[term.Source],
                joint * factor,
                Math.Min(smallest, factor)
            );
        }
        // The floor never lifts a combination above its smallest factor. The margin keeps binary noise from counting as "below".
        var floor = failed < 2 || waived ? 0 : Math.Min(Floor, smallest);
        return new(failed, independent, joint, joint < floor * (1 - 1e-12) ? floor : joint, successes);
    }

    /// <summary>An HFE's conditional HEP at its strongest dependence within the set, or its own HEP.</summary>
    public double FactorOf(Term term, int[] set, string? group)
    {
        if (Pinned is { } pin && pin.Source == term.Source)
            return pin.Value;
        var factor = Heps[term.Source];
        foreach (var link in term.Links)
        {
            if (group is not null && link.Exempt.Contains(group))
                continue;
            var applies = link.Always;
            foreach (var predecessor in link.After)
                applies |= Array.IndexOf(set, Literal.Of(predecessor, false)) >= 0;
            if (applies)
                factor = Math.Max(factor, link.Level.Conditional(Heps[link.Source]));
        }
        return factor;
    }

    /// <summary>The link between two HFEs of the list, in either direction.</summary>
    public Link? LinkBetween(int first, int second) =>
        Terms[second].Links.FirstOrDefault(link => link.After.Contains(first))
        ?? Terms[first].Links.FirstOrDefault(link => link.After.Contains(second));
}
