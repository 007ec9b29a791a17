namespace Sparhawk.Domain.Analyses;

public static class DependenceGraph
{
    /// <summary>
    /// The cycle that "<paramref name="later"/> depends on <paramref name="predecessor"/>" would close, or null.
    /// Signed, inherited and withdrawn revisions count too, since any mixture of them can come to be in force together.
    /// </summary>
    public static ImmutableList<HfeName>? CycleThrough(
        HfeName later,
        HfeName predecessor,
        IEnumerable<Analysis> analyses
    ) => new DependenceLinks(analyses).Cycle(later, [predecessor]);
}

/// <summary>Each HFE's predecessors, in any revision of its analysis that is in force or being worked on.</summary>
internal sealed class DependenceLinks(IEnumerable<Analysis> analyses)
{
    private readonly Dictionary<HfeName, Analysis> byHfe = analyses.ToDictionary(analysis => analysis.Hfe);

    /// <summary>A cycle that the HFE is already in, or null.</summary>
    public ImmutableList<HfeName>? CycleFrom(HfeName later) => Cycle(later, PredecessorsOf(later));

    /// <summary>Breadth first, so the cycle that is found is a shortest one.</summary>
    public ImmutableList<HfeName>? Cycle(HfeName later, IEnumerable<HfeName> predecessors)
    {
        var paths = new Queue<ImmutableList<HfeName>>(predecessors.Select(first => ImmutableList.Create(later, first)));
        var visited = new HashSet<HfeName>();
        while (paths.TryDequeue(out var path))
        {
            var last = path[^1];
            if (last == later)
                return path;

            var isFirstVisit = visited.Add(last);
            if (!isFirstVisit)
                continue;

            foreach (var predecessor in PredecessorsOf(last).Where(hfe => !visited.Contains(hfe)))
                paths.Enqueue(path.Add(predecessor));
        }

        return null;
    }

    private IEnumerable<HfeName> PredecessorsOf(HfeName hfe)
    {
        if (!byHfe.TryGetValue(hfe, out var analysis))
            return [];

        var signed = analysis.SignedInForce()?.Worksheet.Dependences ?? [];
        return analysis.Worksheet.Dependences.Concat(signed).Select(link => link.Predecessor);
    }
}
