namespace Sparhawk.Domain.Method;

/// <summary>
/// The first edition (Boring and Blackman 2007, Table I). Its "processing" and "response" are diagnosis and action,
/// and both take the same multipliers. It has no level called nominal, so each PSF names its reference level.
/// </summary>
public static class AspHra1995
{
    public const string Id = "asp-hra-1995";

    public static Edition Edition { get; } =
        new Edition(
            Id,
            Name: "ASP HRA 1995",
            Psfs: [WorkloadPsf(), ExperiencePsf(), ProceduresPsf(), ErgonomicsPsf(), FitnessPsf(), CrewDynamicsPsf()],
            HasAdjustment: false,
            HasShutdown: false
        );

    private static Psf WorkloadPsf()
    {
        ImmutableArray<Level> levels =
        [
            Row("high-threat-inadequate-time", "High threat, inadequate time", bothParts: Effect.Failure) with
            {
                Definition = "Under threat, and out of time.",
                Provenance = "THERP Table 20-1, item 1",
            },
            Row("low-threat-inadequate-time", "Low threat, inadequate time", bothParts: Effect.Failure) with
            {
                Definition = "Calm, but out of time.",
                Provenance = "THERP Table 20-1, item 1",
            },
            Row("high-threat-adequate-time", "High threat, adequate time", bothParts: 5) with
            {
                Definition = "Under threat, with about six alarms in 30 minutes.",
                Provenance = "THERP Table 20-23, item 6",
            },
            Row("high-threat-expansive-time", "High threat, expansive time", bothParts: 2) with
            {
                Definition = "Under threat, with up to four alarms in 30 minutes.",
                Provenance = "THERP Table 20-23, item 4",
            },
            Row("low-threat-adequate-time", "Low threat, adequate time", bothParts: 1) with
            {
                Definition = "Calm, with about 30 minutes.",
                Provenance = "THERP Table 20-1, item 4",
            },
            Row("low-threat-expansive-time", "Low threat, expansive time", bothParts: 1) with
            {
                Definition = "Calm, with more than 30 minutes. It earns no credit.",
                Provenance = "THERP Table 20-1, item 5",
            },
        ];
        return new Psf(
            "complexity-stress-workload",
            "Complexity, stress and workload",
            levels,
            NominalLevel: "low-threat-adequate-time"
        );
    }

    private static Psf ExperiencePsf()
    {
        ImmutableArray<Level> levels =
        [
            Row("low-experience-poor-training", "Low experience, poor training", bothParts: 10) with
            {
                Definition = "New to the work, and badly prepared.",
                Provenance = "THERP Table 20-16, item 5",
            },
            Row("high-experience-poor-training", "High experience, poor training", bothParts: 5) with
            {
                Definition = "Seasoned, but badly prepared for this.",
                Provenance = "THERP Table 20-16, item 5",
            },
            Row("low-experience-good-training", "Low experience, good training", bothParts: 1) with
            {
                Definition = "New to the work, but well prepared.",
                Provenance = "THERP Table 20-16, item 2",
            },
            Row("high-experience-good-training", "High experience, good training", bothParts: 0.5) with
            {
                Definition = "Seasoned and well prepared.",
                Provenance = "THERP Table 20-16: skilled against novice workers",
            },
        ];
        return new Psf("experience", "Experience/training", levels, NominalLevel: "low-experience-good-training");
    }

    private static Psf ProceduresPsf()
    {
        ImmutableArray<Level> levels =
        [
            Row("absent", "Absent", bothParts: 10) with
            {
                Definition = "There is no procedure.",
                Provenance = "THERP Table 20-22, item 2",
            },
            Row("poor", "Poor", bothParts: 5) with
            {
                Definition = "There is one, with faults.",
                Provenance = "THERP Table 20-7, item 5, and Table 20-6, item 9",
            },
            Row("good", "Good", bothParts: 1) with
            {
                Definition = "There is a sound one.",
                Provenance = "THERP Table 20-7, item 1",
            },
        ];
        return new Psf("procedures", "Procedures", levels, NominalLevel: "good");
    }

    private static Psf ErgonomicsPsf()
    {
        ImmutableArray<Level> levels =
        [
            Row("old-plant-poor", "Old plant, poor", bothParts: 5) with
            {
                Definition = "Original controls that hinder.",
                Provenance = "THERP Table 20-12, item 12",
            },
            Row("retrofit-plant-poor", "Retrofit plant, poor", bothParts: 3) with
            {
                Definition = "Refitted controls that hinder.",
                Provenance = "THERP Table 20-12, item 2",
            },
            Row("new-plant-poor", "New plant, poor", bothParts: 2) with
            {
                Definition = "Modern controls that hinder.",
                Provenance = "THERP Table 20-9, item 4",
            },
            Row("old-plant-good", "Old plant, good", bothParts: 1) with
            {
                Definition = "Original controls that serve well.",
                Provenance = "THERP Table 20-12, item 3",
            },
            Row("retrofit-plant-good", "Retrofit plant, good", bothParts: 0.7) with
            {
                Definition = "Refitted controls that serve well.",
                Provenance = "THERP Table 20-12, item 5",
            },
            Row("new-plant-good", "New plant, good", bothParts: 0.4) with
            {
                Definition = "Modern controls that serve well.",
                Provenance = "THERP Table 20-9, item 1",
            },
        ];
        return new Psf("ergonomics", "Ergonomics", levels, NominalLevel: "old-plant-good");
    }

    private static Psf FitnessPsf()
    {
        ImmutableArray<Level> levels =
        [
            Row("unfit", "Unfit", bothParts: 25) with
            {
                Definition = "Fitness is in question.",
                Provenance = "Expert judgment, as a screening value",
            },
            Row("fit", "Fit", bothParts: 1) with
            {
                Definition = "No known impairment.",
                Provenance = "The reference level",
            },
        ];
        return new Psf("fitness", "Fitness for duty", levels, NominalLevel: "fit");
    }

    private static Psf CrewDynamicsPsf()
    {
        ImmutableArray<Level> levels =
        [
            Row("poor", "Poor", bothParts: 10) with
            {
                Definition = "Command or communication fails.",
                Provenance = "Expert judgment, by analogy with poor training",
            },
            Row("good", "Good", bothParts: 1) with
            {
                Definition = "The crew works as a team.",
                Provenance = "The reference level",
            },
        ];
        return new Psf("crew-dynamics", "Crew dynamics", levels, NominalLevel: "good");
    }

    private static Level Row(string id, string name, Effect bothParts) =>
        new(id, name, diagnosis: bothParts, action: bothParts);
}
