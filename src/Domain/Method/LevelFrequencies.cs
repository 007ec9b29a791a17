namespace Sparhawk.Domain.Method;

public enum FrequencySource
{
    Hera,
    Uniform,
    Installation,
}

public sealed record LevelCount(Part Part, string Psf, string Level, long Count);

/// <summary>How often each level of the 2005 worksheet is chosen.</summary>
public sealed record LevelFrequencies(ImmutableArray<LevelCount> Counts)
{
    /// <summary>
    /// Action ratings in the Human Event Repository and Analysis database, from Table 1 of the 2016 simulated-HEP
    /// paper. Its companion paper has 36, not 26, for barely adequate time. Each row counts a PSF's levels in the order
    /// of <see cref="SparH2005"/>: from worst to best, and then insufficient information.
    /// </summary>
    public static LevelFrequencies Hera { get; } =
        new([
            .. Row(SparH2005.AvailableTime, 5, 26, 500, 10, 4, 2),
            .. Row(SparH2005.Stress, 2, 92, 500, 2),
            .. Row(SparH2005.Complexity, 3, 31, 500, 2),
            .. Row(SparH2005.Experience, 50, 500, 8, 2),
            .. Row(SparH2005.Procedures, 1, 20, 40, 500, 0),
            .. Row(SparH2005.Ergonomics, 3, 30, 500, 0, 0),
            .. Row(SparH2005.Fitness, 0, 8, 500, 0),
            .. Row(SparH2005.WorkProcesses, 120, 500, 19, 0),
        ]);

    public static LevelFrequencies Uniform { get; } = new([.. Hera.Counts.Select(count => count with { Count = 1 })]);

    /// <summary>Null for the installation's own, which only its store knows.</summary>
    public static LevelFrequencies? Published(FrequencySource source) =>
        source switch
        {
            FrequencySource.Hera => Hera,
            FrequencySource.Uniform => Uniform,
            _ => null,
        };

    public long Total(Part part, string psf) => CountsOf(part, psf).Sum(entry => entry.Count);

    public long Count(Part part, string psf, string level) =>
        CountsOf(part, psf).Where(entry => entry.Level == level).Sum(entry => entry.Count);

    /// <summary>Null where the source has no rating of this PSF.</summary>
    public double? Share(Part part, string psf, string level)
    {
        var total = Total(part, psf);
        return total > 0 ? (double)Count(part, psf, level) / total : null;
    }

    private IEnumerable<LevelCount> CountsOf(Part part, string psf) =>
        Counts.Where(entry => entry.Part == part && entry.Psf == psf);

    private static IEnumerable<LevelCount> Row(string psf, params long[] counts)
    {
        var levels = SparH2005.Edition.RequirePsf(psf).LevelsFor(Part.Action);
        return levels.Zip(counts, (level, count) => new LevelCount(Part.Action, psf, level.Id, count));
    }
}
