namespace Sparhawk.Domain.Method;

/// <summary>How levels of the earlier editions carry forward to 2005 (Boring and Blackman 2007, Table II).</summary>
public static class EditionMap
{
    private const string Workload = "complexity-stress-workload";

    // Table II sets each high-threat level beside both a stress level and a complexity level. Taking both would square
    // the multiplier, so those rows are absent here, like the levels that the table omits: the analyst rates them.
    private static readonly Mapping[] From1995 =
    [
        new(Workload, "low-threat-inadequate-time", SparH2005.AvailableTime, "inadequate"),
        new(Workload, "low-threat-adequate-time", SparH2005.AvailableTime, Level.Nominal),
        new(Workload, "low-threat-adequate-time", SparH2005.Stress, Level.Nominal),
        new(Workload, "low-threat-adequate-time", SparH2005.Complexity, Level.Nominal),
        new(Workload, "low-threat-expansive-time", SparH2005.AvailableTime, "expansive"),
        new("experience", "low-experience-poor-training", SparH2005.Experience, "low"),
        new("experience", "low-experience-good-training", SparH2005.Experience, Level.Nominal),
        new("experience", "high-experience-good-training", SparH2005.Experience, "high"),
        new("procedures", "absent", SparH2005.Procedures, "not-available"),
        new("procedures", "poor", SparH2005.Procedures, "poor"),
        new("procedures", "good", SparH2005.Procedures, Level.Nominal),
        new("ergonomics", "old-plant-poor", SparH2005.Ergonomics, "poor"),
        new("ergonomics", "old-plant-good", SparH2005.Ergonomics, Level.Nominal),
        new("ergonomics", "new-plant-good", SparH2005.Ergonomics, "good"),
        new("fitness", "unfit", SparH2005.Fitness, "unfit"),
        new("fitness", "fit", SparH2005.Fitness, Level.Nominal),
        new("crew-dynamics", "poor", SparH2005.WorkProcesses, "poor"),
        new("crew-dynamics", "good", SparH2005.WorkProcesses, Level.Nominal),
    ];

    /// <summary>The 2005 ratings that stand for an earlier one: none where it has no single counterpart.</summary>
    public static ImmutableArray<(string Psf, string Level)> Counterparts(string edition, string psf, string level)
    {
        // Every level of 1999 is also one of 2005.
        if (edition != AspHra1995.Id)
            return [(psf, level)];

        var mappings = From1995.Where(mapping => mapping.FromPsf == psf && mapping.FromLevel == level);
        return [.. mappings.Select(mapping => (mapping.ToPsf, mapping.ToLevel))];
    }

    private sealed record Mapping(string FromPsf, string FromLevel, string ToPsf, string ToLevel);
}
