namespace Sparhawk.Domain.Cases;

/// <param name="ByHand">Whether someone chose it, in which case no import displaces it.</param>
public sealed record MainListChoice(string List, bool ByHand);

/// <summary>The groups that a list's total adds, where they are not those that its file gives.</summary>
public sealed record CountedGroups(ImmutableArray<string> Groups)
{
    public bool Equals(CountedGroups? other) => other is not null && Groups.SequenceEqual(other.Groups);

    public override int GetHashCode() => Groups.Length;

    /// <summary>
    /// A choice as it passes to a list's next revision: a known group counts as it did, and a new one as it does in
    /// that revision. Null if that leaves none.
    /// </summary>
    public static CountedGroups? Carried(CutSetList earlier, CutSetList next)
    {
        var wasCounted = earlier.Groups.ToDictionary(
            group => group.Name,
            group => group.InTotal,
            StringComparer.OrdinalIgnoreCase
        );
        var counted = next.Groups.Where(group => wasCounted.GetValueOrDefault(group.Name, group.InTotal));
        ImmutableArray<string> names = [.. counted.Select(group => group.Name).Order(StringComparer.Ordinal)];
        return names.IsEmpty ? null : new CountedGroups(names);
    }

    /// <summary>The list with just these groups in its total.</summary>
    internal CutSetList ApplyTo(CutSetList list)
    {
        var counted = Groups.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return new CutSetList(
            Kind: list.Kind,
            Events: list.Events,
            Groups: [.. list.Groups.Select(group => group with { InTotal = counted.Contains(group.Name) })],
            GroupOf: list.GroupOf,
            Starts: list.Starts,
            Literals: list.Literals,
            Stated: list.Stated
        );
    }
}

/// <summary>What a case holds of a PRA model: its basic events, its stand-ins and its lists.</summary>
public sealed record CaseModel(
    string? Catalog,
    ImmutableArray<Substitution> Substitutions,
    ImmutableArray<ListRevision> Lists,
    MainListChoice? Main
)
{
    public ListRevision? FindList(string name) =>
        Lists.FirstOrDefault(list => list.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The chosen list. With none, that of the most telling kind, and among those the largest.</summary>
    public ListRevision? MainList()
    {
        var chosen = Main is null ? null : FindList(Main.List);
        if (chosen?.HasTotal == true)
            return chosen;

        var withTotal = Lists.Where(list => list.HasTotal);
        return withTotal.OrderBy(list => list.Kind).ThenByDescending(list => list.CutSets).FirstOrDefault();
    }

    /// <summary>With these lists in place of any of the same names.</summary>
    internal CaseModel With(IEnumerable<ListRevision> lists)
    {
        // The union keeps the first list of each name.
        var all = lists.UnionBy(Lists, list => list.Name, StringComparer.OrdinalIgnoreCase);
        return this with
        {
            Lists = [.. all.OrderBy(list => list.Kind).ThenBy(list => list.Name, StringComparer.Ordinal)],
        };
    }

    internal CaseModel Without(string list) =>
        this with
        {
            Lists = Lists.Remove(FindList(list)!),
            Main = list.Equals(Main?.List, StringComparison.OrdinalIgnoreCase) ? null : Main,
        };
}
