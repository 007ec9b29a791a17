namespace Sparhawk.Domain.CutSets;

/// <summary>
/// The rules that replace a floored combination with one event. Each must take only cut sets with exactly its HFEs. To
/// name every other HFE as absent would make the rules grow with HFEs times combinations. So the HFEs of each cut set
/// are counted first: the first adds counter 1, the second counter 2, and so on. A rule for three HFEs then needs only
/// counter 4 to be absent.
/// </summary>
internal sealed class FloorRules
{
    private readonly DependenceRules dependence;
    private readonly List<(ImmutableArray<string> Members, string Joint)> floors = [];

    public FloorRules(
        DependenceRules dependence,
        Dictionary<string, string> markers,
        PlannedEvents events,
        IEnumerable<Quantification> lists
    )
    {
        this.dependence = dependence;
        HashSet<string> seen = [];
        foreach (var floored in lists.SelectMany(results => FlooredSets(results, markers)))
        {
            if (!floored.Hfes.All(dependence.Knows))
                continue;

            var members = dependence.NamesAfterChains(floored.Hfes, floored.Marker);
            if (!seen.Add(string.Join(' ', members)))
                continue;

            var description = $"Joint HEP floor for {string.Join(" and ", floored.Hfes)}";
            floors.Add((members, events.Generate($"HRA-JOINT-{seen.Count}", floored.Hep, description)));
        }

        var counts = floors.Count == 0 ? [] : Enumerable.Range(1, floors.Max(floor => floor.Members.Length) + 1);
        Counters = [.. counts.Select(count => GenerateCounter(count, events))];
    }

    /// <summary>The one at index n is in a cut set that has more than n HFEs.</summary>
    public ImmutableArray<string> Counters { get; }

    /// <summary>For each HFE, a chain that adds the first counter that the cut set lacks.</summary>
    public IEnumerable<IReadOnlyList<Branch>> CountingChains()
    {
        if (Counters.IsEmpty)
            yield break;

        foreach (var hfe in dependence.Hfes)
        {
            ImmutableArray<string> names = [.. dependence.NamesOf(hfe)];
            Branch Count(string counter) =>
                new(Required: [], OneOf: [names], Absent: [counter], Delete: [], Add: counter);
            yield return [.. Counters.Select(Count)];
        }
    }

    public IEnumerable<Branch> Floors()
    {
        foreach (var (members, joint) in floors)
        {
            var oneMore = Counters[members.Length];
            yield return new Branch(Required: members, OneOf: [], Absent: [oneMore], Delete: members, Add: joint);
        }
    }

    private static string GenerateCounter(int count, PlannedEvents events) =>
        events.Generate(
            $"HRA-COUNT-{count}",
            value: 1,
            $"Marks a cut set with {count} or more HFEs while the rules run"
        );

    private static IEnumerable<FlooredSet> FlooredSets(Quantification results, Dictionary<string, string> markers)
    {
        var reduced = results.Reduced;
        var markerOfGroup = results.List.Groups.Select(group => markers.GetValueOrDefault(group.Name)).ToArray();
        HashSet<(int Set, string? Marker)> seen = [];
        for (var bucket = 0; bucket < reduced.Buckets.Length; bucket++)
        {
            var set = reduced.Buckets[bucket].Set;
            var marker = markerOfGroup[results.Sums.GroupOfBucket(bucket)];
            if (!seen.Add((set, marker)))
                continue;

            var joint = results.JointOfBucket(bucket);
            if (joint.Floored)
                yield return new FlooredSet(results.Valuation.FailedIn(reduced.Sets[set]), marker, joint.Hep);
        }
    }

    private sealed record FlooredSet(ImmutableArray<HfeName> Hfes, string? Marker, double Hep);
}
