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
        var predecessors = analyses.ToDictionary(
            a => a.Hfe,
            a => a.Worksheet.Dependences.Concat(a.Signed?.Worksheet.Dependences ?? [])
        );
        var paths = new Queue<ImmutableList<HfeName>>([
            [later, predecessor],
        ]);
        var seen = new HashSet<HfeName>();
        while (paths.TryDequeue(out var path))
        {
            if (path[^1] == later)
                return path;
            if (!seen.Add(path[^1]))
                continue;
            foreach (var next in predecessors.GetValueOrDefault(path[^1], []))
                paths.Enqueue(path.Add(next.Predecessor));
        }
        return null;
    }
}
