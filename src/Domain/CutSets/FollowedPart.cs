namespace Sparhawk.Domain.CutSets;

/// <summary>What a history follows, at one moment. Only a cut set and a combination have a joint HEP.</summary>
public readonly record struct Reading(double? JointHep, double Value);

/// <summary>
/// The part of a reduced list that a history follows: the total, a group, a combination or a cut set. The last three
/// are lists of their own, so that following them costs what they hold and not what the whole list does.
/// </summary>
public sealed class FollowedPart
{
    private readonly Func<Sums, Reading> read;

    private FollowedPart(string name, ReducedList reduced, Func<Sums, Reading> read)
    {
        Name = name;
        Reduced = reduced;
        this.read = read;
    }

    public string Name { get; }

    internal ReducedList Reduced { get; }

    /// <summary>The HFEs whose signatures are marked in the history, as indexes into the list's.</summary>
    internal IReadOnlyList<int> Involved { get; private init; } = [];

    /// <summary>Null for a list that has none.</summary>
    public static FollowedPart? Total(ReducedList reduced)
    {
        if (!reduced.Source.List.HasTotal)
            return null;

        return new FollowedPart("Total", reduced, sums => new Reading(JointHep: null, sums.ValueOf(scope: null)))
        {
            Involved = HfesIn(reduced, scope: null),
        };
    }

    /// <summary>Null if the list has no such group.</summary>
    public static FollowedPart? OfGroup(ValuedList source, ImmutableArray<ListHfe> hfes, string name)
    {
        var list = source.List;
        if (list.FindGroup(name) is not { } group)
            return null;

        var cutSets = Enumerable.Range(0, list.Count).Where(cutSet => list.GroupOf[cutSet] == group);
        var part = new ReducedList(source with { List = list.Part([.. cutSets]) }, hfes);
        return new FollowedPart(list.Groups[group].Name, part, sums => new Reading(JointHep: null, sums.ValueOf(group)))
        {
            Involved = HfesIn(part, group),
        };
    }

    /// <summary>Null if the list has no such combination.</summary>
    public static FollowedPart? OfCombination(ReducedList reduced, string id)
    {
        if (reduced.Combinations.FindProper(id) is not { } number)
            return null;

        List<int> cutSets = [];
        foreach (var bucket in reduced.Combinations.Buckets[number])
            cutSets.AddRange(reduced.CutSetsOf(bucket));
        cutSets.Sort();

        var part = new ReducedList(reduced.Source with { List = reduced.Source.List.Part(cutSets) }, reduced.Hfes);
        int[] members = [.. reduced.Combinations.Members[number].Select(Literal.Index)];
        var name = string.Join(" * ", members.Select(hfe => reduced.Hfes[hfe].Name));
        return new FollowedPart(name, part, sums => new Reading(sums.Joints.Of(set: 0).Hep, sums.ValueOf(scope: null)))
        {
            Involved = members,
        };
    }

    public static FollowedPart OfCutSet(ValuedList source, ImmutableArray<ListHfe> hfes, int cutSet)
    {
        static Reading Read(Sums sums)
        {
            var joint = sums.JointOfBucket(bucket: 0);
            return new Reading(joint.Failed == 0 ? null : joint.Hep, sums.ValueOfCutSet(bucket: 0, place: 0));
        }

        var list = source.List.Only(cutSet);
        var part = new ReducedList(source with { List = list }, hfes);
        var name = $"{list.Groups[0].Name}: {string.Join(" * ", list.NamesOf(0))}";
        return new FollowedPart(name, part, Read) { Involved = HfesIn(part, scope: null) };
    }

    internal Reading ReadFrom(Sums sums) => read(sums);

    private static int[] HfesIn(ReducedList reduced, int? scope)
    {
        var isInvolved = new bool[reduced.Hfes.Length];
        foreach (var bucket in reduced.Buckets)
        {
            if (!reduced.Source.List.Counts(reduced.Index.Cells[bucket.Cell].Group, scope))
                continue;
            foreach (var literal in reduced.Index.Sets[bucket.Set])
                isInvolved[Literal.Index(literal)] = true;
        }
        return [.. Enumerable.Range(0, isInvolved.Length).Where(hfe => isInvolved[hfe])];
    }
}
