namespace Sparhawk.Domain.Method;

/// <summary>
/// The first edition (Boring and Blackman 2007, Table I). Its "processing" and "response" are diagnosis and action,
/// and both take the same multipliers. It has no level called nominal, so each PSF names its reference level.
/// </summary>
public static class AspHra1995
{
    public const string Id = "asp-hra-1995";

    public static Edition Edition { get; } =
        new(
            Id,
            "ASP HRA 1995",
            [
                new(
                    "complexity-stress-workload",
                    "Complexity, stress and workload",
                    [
                        Row(
                            "high-threat-inadequate-time",
                            "High threat, inadequate time",
                            Effect.Failure,
                            "Under threat, and out of time.",
                            "THERP Table 20-1, item 1"
                        ),
                        Row(
                            "low-threat-inadequate-time",
                            "Low threat, inadequate time",
                            Effect.Failure,
                            "Calm, but out of time.",
                            "THERP Table 20-1, item 1"
                        ),
                        Row(
                            "high-threat-adequate-time",
                            "High threat, adequate time",
                            5,
                            "Under threat, with about six alarms in 30 minutes.",
                            "THERP Table 20-23, item 6"
                        ),
                        Row(
                            "high-threat-expansive-time",
                            "High threat, expansive time",
                            2,
                            "Under threat, with up to four alarms in 30 minutes.",
                            "THERP Table 20-23, item 4"
                        ),
                        Row(
                            "low-threat-adequate-time",
                            "Low threat, adequate time",
                            1,
                            "Calm, with about 30 minutes.",
                            "THERP Table 20-1, item 4"
                        ),
                        Row(
                            "low-threat-expansive-time",
                            "Low threat, expansive time",
                            1,
                            "Calm, with more than 30 minutes. It earns no credit.",
                            "THERP Table 20-1, item 5"
                        ),
                    ],
                    NominalLevel: "low-threat-adequate-time"
                ),
                new(
                    "experience",
                    "Experience/training",
                    [
                        Row(
                            "low-experience-poor-training",
                            "Low experience, poor training",
                            10,
                            "New to the work, and badly prepared.",
                            "THERP Table 20-16, item 5"
                        ),
                        Row(
                            "high-experience-poor-training",
                            "High experience, poor training",
                            5,
                            "Seasoned, but badly prepared for this.",
                            "THERP Table 20-16, item 5"
                        ),
                        Row(
                            "low-experience-good-training",
                            "Low experience, good training",
                            1,
                            "New to the work, but well prepared.",
                            "THERP Table 20-16, item 2"
                        ),
                        Row(
                            "high-experience-good-training",
                            "High experience, good training",
                            0.5,
                            "Seasoned and well prepared.",
                            "THERP Table 20-16: skilled against novice workers"
                        ),
                    ],
                    NominalLevel: "low-experience-good-training"
                ),
                new(
                    "procedures",
                    "Procedures",
                    [
                        Row("absent", "Absent", 10, "There is no procedure.", "THERP Table 20-22, item 2"),
                        Row(
                            "poor",
                            "Poor",
                            5,
                            "There is one, with faults.",
                            "THERP Table 20-7, item 5, and Table 20-6, item 9"
                        ),
                        Row("good", "Good", 1, "There is a sound one.", "THERP Table 20-7, item 1"),
                    ],
                    NominalLevel: "good"
                ),
                new(
                    "ergonomics",
                    "Ergonomics",
                    [
                        Row(
                            "old-plant-poor",
                            "Old plant, poor",
                            5,
                            "Original controls that hinder.",
                            "THERP Table 20-12, item 12"
                        ),
                        Row(
                            "retrofit-plant-poor",
                            "Retrofit plant, poor",
                            3,
                            "Refitted controls that hinder.",
                            "THERP Table 20-12, item 2"
                        ),
                        Row(
                            "new-plant-poor",
                            "New plant, poor",
                            2,
                            "Modern controls that hinder.",
                            "THERP Table 20-9, item 4"
                        ),
                        Row(
                            "old-plant-good",
                            "Old plant, good",
                            1,
                            "Original controls that serve well.",
                            "THERP Table 20-12, item 3"
                        ),
                        Row(
                            "retrofit-plant-good",
                            "Retrofit plant, good",
                            0.7,
                            "Refitted controls that serve well.",
                            "THERP Table 20-12, item 5"
                        ),
                        Row(
                            "new-plant-good",
                            "New plant, good",
                            0.4,
                            "Modern controls that serve well.",
                            "THERP Table 20-9, item 1"
                        ),
                    ],
                    NominalLevel: "old-plant-good"
                ),
                new(
                    "fitness",
                    "Fitness for duty",
                    [
                        Row("unfit", "Unfit", 25, "Fitness is in question.", "Expert judgment, as a screening value"),
                        Row("fit", "Fit", 1, "No known impairment.", "The reference level"),
                    ],
                    NominalLevel: "fit"
                ),
                new(
                    "crew-dynamics",
                    "Crew dynamics",
                    [
                        Row(
                            "poor",
                            "Poor",
                            10,
                            "Command or communication fails.",
                            "Expert judgment, by analogy with poor training"
                        ),
                        Row("good", "Good", 1, "The crew works as a team.", "The reference level"),
                    ],
                    NominalLevel: "good"
                ),
            ],
            HasAdjustment: false,
            HasShutdown: false
        );

    private static Level Row(string id, string name, Effect effect, string definition, string provenance) =>
        new(id, name, effect, effect, definition, provenance);
}
