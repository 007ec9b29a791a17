namespace Sparhawk.Domain.Analyses;

public static class DependenceGraph
{
    /// <summary>
    /// The cycle that "<paramref name="later"/> depends on <paramref name="predecessor"/>" would close, or null.
    /// Signed and withdrawn revisions count too, since any mixture of them can come to be in force together.
    /// </summary>
    public static ImmutableList<HfeName>? CycleThrough(
        HfeName later,
        HfeName predecessor,
        IEnumerable<Analysis> analyses
    )
    {
        var dependencesByHfe = analyses.ToDictionary(analysis => analysis.Hfe, WorkingAndSignedDependences);

        // Breadth first, so the cycle that is found is a shortest one.
        var paths = new Queue<ImmutableList<HfeName>>();
        paths.Enqueue([later, predecessor]);
        var visited = new HashSet<HfeName>();
        while (paths.TryDequeue(out var path))
        {
            var last = path[^1];
            if (last == later)
                return path;

            var isFirstVisit = visited.Add(last);
            if (!isFirstVisit)
                continue;

            foreach (var dependence in dependencesByHfe.GetValueOrDefault(last, []))
                paths.Enqueue(path.Add(dependence.Predecessor));
        }

        return null;
    }

    private static IEnumerable<Assessment> WorkingAndSignedDependences(Analysis analysis)
    {
        var signed = analysis.Signed?.Worksheet.Dependences ?? [];
        return analysis.Worksheet.Dependences.Concat(signed);
    }
}
