namespace Sparhawk.Domain.Method;

/// <summary>How levels of the earlier editions carry forward to 2005 (Boring and Blackman 2007, Table II).</summary>
public static class EditionMap
{
    private const string Workload = "complexity-stress-workload";

    // Table II sets each high-threat level beside both a stress level and a complexity level. Taking both would square
    // the multiplier, so those rows are absent here, like the levels that the table omits: the analyst rates them.
    private static readonly (string Psf, string Level, string ToPsf, string ToLevel)[] From1995 =
    [
        (Workload, "low-threat-inadequate-time", SparH2005.AvailableTime, "inadequate"),
        (Workload, "low-threat-adequate-time", SparH2005.AvailableTime, Level.Nominal),
        (Workload, "low-threat-adequate-time", SparH2005.Stress, Level.Nominal),
        (Workload, "low-threat-adequate-time", SparH2005.Complexity, Level.Nominal),
        (Workload, "low-threat-expansive-time", SparH2005.AvailableTime, "expansive"),
        ("experience", "low-experience-poor-training", SparH2005.Experience, "low"),
        ("experience", "low-experience-good-training", SparH2005.Experience, Level.Nominal),
        ("experience", "high-experience-good-training", SparH2005.Experience, "high"),
        ("procedures", "absent", SparH2005.Procedures, "not-available"),
        ("procedures", "poor", SparH2005.Procedures, "poor"),
        ("procedures", "good", SparH2005.Procedures, Level.Nominal),
        ("ergonomics", "old-plant-poor", SparH2005.Ergonomics, "poor"),
        ("ergonomics", "old-plant-good", SparH2005.Ergonomics, Level.Nominal),
        ("ergonomics", "new-plant-good", SparH2005.Ergonomics, "good"),
        ("fitness", "unfit", SparH2005.Fitness, "unfit"),
        ("fitness", "fit", SparH2005.Fitness, Level.Nominal),
        ("crew-dynamics", "poor", SparH2005.WorkProcesses, "poor"),
        ("crew-dynamics", "good", SparH2005.WorkProcesses, Level.Nominal),
    ];

    /// <summary>The 2005 ratings that stand for an earlier one: none where it has no single counterpart.</summary>
    public static ImmutableArray<(string Psf, string Level)> Counterparts(string edition, string psf, string level) =>
        edition == AspHra1995.Id
            ? [.. From1995.Where(row => row.Psf == psf && row.Level == level).Select(row => (row.ToPsf, row.ToLevel))]
            : [(psf, level)];
}
