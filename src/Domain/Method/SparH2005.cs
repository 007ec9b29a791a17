namespace Sparhawk.Domain.Method;

/// <summary>
/// The 2005 worksheet. Multipliers and provenance: Boring and Blackman 2007, Tables II and III and §IV.
/// Each row reads: id, name, diagnosis, action, definition, provenance.
/// </summary>
public static class SparH2005
{
    public const string Id = "spar-h-2005";

    public const string AvailableTime = "available-time";
    public const string Stress = "stress";
    public const string Complexity = "complexity";
    public const string Experience = "experience";
    public const string Procedures = "procedures";
    public const string Ergonomics = "ergonomics";
    public const string Fitness = "fitness";
    public const string WorkProcesses = "work-processes";

    private const string Judgment = "Expert judgment";

    private static readonly Level Unknown = new(
        Level.InsufficientInformation,
        "Insufficient information",
        1,
        1,
        "Too little is known to tell whether this factor matters.",
        "Counted as nominal by convention"
    )
    {
        Aliases = ["Insufficient info", "Unknown"],
    };

    public static Edition Edition { get; } =
        new(
            Id,
            "SPAR-H 2005",
            [
                new(
                    AvailableTime,
                    "Available time",
                    [
                        new(
                            "inadequate",
                            "Inadequate",
                            Effect.Failure,
                            Effect.Failure,
                            "The task takes longer than the time there is.",
                            "THERP Table 20-1, item 1"
                        )
                        {
                            Aliases = ["Inadequate time"],
                        },
                        new(
                            "barely-adequate",
                            "Barely adequate",
                            10,
                            10,
                            "The task fits, with nothing to spare.",
                            "THERP Table 20-1, item 3"
                        )
                        {
                            Aliases = ["Barely adequate time", "Just enough time", "Just enough"],
                        },
                        new(
                            Level.Nominal,
                            "Nominal",
                            1,
                            1,
                            "An average crew finishes with a modest margin.",
                            "THERP Table 20-1, item 4"
                        )
                        {
                            Aliases = ["Nominal time"],
                        },
                        new(
                            "extra",
                            "Extra",
                            0.1,
                            0.1,
                            "Diagnosis: up to 2× the need, and over 30 min. Action: 5× the need or more.",
                            "THERP Table 20-1, item 5"
                        )
                        {
                            Aliases = ["Extra time"],
                        },
                        new(
                            "expansive",
                            "Expansive",
                            0.01,
                            0.01,
                            "Diagnosis: over 2× the need, and over 30 min. Action: 50× the need or more.",
                            "THERP Table 20-1, item 6"
                        )
                        {
                            Aliases = ["Expansive time"],
                            ShutdownRange = new(0.01, 0.1),
                        },
                        Unknown,
                    ]
                )
                {
                    Aliases = ["Time", "Time available"],
                },
                new(
                    Stress,
                    "Stress/stressors",
                    [
                        new(
                            "extreme",
                            "Extreme",
                            5,
                            5,
                            "A sudden, lasting threat under which most people's work breaks down.",
                            "THERP Table 20-16, item 6"
                        ),
                        new(
                            "high",
                            "High",
                            2,
                            2,
                            "Surprise, workload or surroundings beyond what the crew has trained for.",
                            "THERP Table 20-16, item 4"
                        ),
                        new(
                            Level.Nominal,
                            "Nominal",
                            1,
                            1,
                            "Alert, in a situation that the crew expects.",
                            "THERP Table 20-16, items 2 and 3"
                        ),
                        Unknown,
                    ]
                )
                {
                    Aliases = ["Stressors", "Stress and stressors"],
                },
                new(
                    Complexity,
                    "Complexity",
                    [
                        new(
                            "highly-complex",
                            "Highly complex",
                            5,
                            5,
                            "Many things to track at once, and much that is unclear.",
                            "THERP Table 20-23, item 6"
                        ),
                        new(
                            "moderately-complex",
                            "Moderately complex",
                            2,
                            2,
                            "Several things to track, and some doubt about what is needed.",
                            "THERP Table 20-23, item 4"
                        ),
                        new(Level.Nominal, "Nominal", 1, 1, "Few inputs and plain steps.", "THERP Table 20-23, item 3"),
                        new(
                            "obvious-diagnosis",
                            "Obvious diagnosis",
                            0.1,
                            null,
                            "One event, unmistakable cues, and the crew has met it before.",
                            "THERP Table 20-23, item 1"
                        )
                        {
                            Aliases = ["Obvious"],
                        },
                        Unknown,
                    ]
                ),
                new(
                    Experience,
                    "Experience/training",
                    [
                        new(
                            "low",
                            "Low",
                            10,
                            3,
                            "Under about six months of practice, or training that misses this situation.",
                            "Expert judgment, starting from THERP Table 20-16, items 4, 5 and 7"
                        ),
                        new(
                            Level.Nominal,
                            "Nominal",
                            1,
                            1,
                            "Proficient, and drilled on abnormal conditions.",
                            "The reference level"
                        ),
                        new(
                            "high",
                            "High",
                            0.5,
                            0.5,
                            "Proven mastery across many scenarios.",
                            "THERP Table 20-16: skilled against novice workers"
                        ),
                        Unknown,
                    ]
                )
                {
                    Aliases = ["Training", "Experience and training"],
                },
                new(
                    Procedures,
                    "Procedures",
                    [
                        new(
                            "not-available",
                            "Not available",
                            50,
                            50,
                            "The task needs a procedure and has none.",
                            "THERP Table 20-7, item 5"
                        ),
                        new(
                            "incomplete",
                            "Incomplete",
                            20,
                            20,
                            "Steps or facts that the crew needs are left out.",
                            "Expert judgment, beside THERP Table 20-7, item 3"
                        ),
                        new(
                            "poor",
                            "Available, but poor",
                            5,
                            5,
                            "Wrong, ambiguous or awkward to follow.",
                            "Expert judgment, beside THERP Table 20-7, item 2"
                        ),
                        new(
                            Level.Nominal,
                            "Nominal",
                            1,
                            1,
                            "At hand, and fit for the task.",
                            "THERP Table 20-7, item 1"
                        ),
                        new(
                            "diagnostic",
                            "Diagnostic/symptom oriented",
                            0.5,
                            null,
                            "Shown to speed a diagnosis that is otherwise hard.",
                            "Expert judgment, extrapolated from the negative levels"
                        )
                        {
                            Aliases = ["Symptom oriented"],
                        },
                        Unknown,
                    ]
                )
                {
                    Aliases = ["Procedure"],
                },
                new(
                    Ergonomics,
                    "Ergonomics/HMI",
                    [
                        new(
                            "missing-misleading",
                            "Missing/misleading",
                            50,
                            50,
                            "A needed indication is absent, failed or wrong.",
                            "THERP Table 20-12, item 6"
                        )
                        {
                            Aliases = ["Missing or misleading"],
                        },
                        new(
                            "poor",
                            "Poor",
                            10,
                            10,
                            "Labels, layout or access get in the way.",
                            "THERP Table 20-13, item 5"
                        ),
                        new(
                            Level.Nominal,
                            "Nominal",
                            1,
                            1,
                            "The interface neither helps nor hinders.",
                            "THERP Table 20-13, item 1"
                        ),
                        new("good", "Good", 0.5, 0.5, "The interface makes this error harder to commit.", Judgment),
                        Unknown,
                    ]
                )
                {
                    Aliases = ["HMI", "Ergonomics and HMI"],
                },
                new(
                    Fitness,
                    "Fitness for duty",
                    [
                        new(
                            "unfit",
                            "Unfit",
                            Effect.Failure,
                            Effect.Failure,
                            "The person is incapable of the task.",
                            "Expert judgment, as a screening value"
                        ),
                        new(
                            "degraded",
                            "Degraded fitness",
                            5,
                            5,
                            "Able to work, but tired, ill or distracted.",
                            "HEART, made slightly more conservative"
                        ),
                        new(Level.Nominal, "Nominal", 1, 1, "No known impairment.", "The reference level"),
                        Unknown,
                    ]
                ),
                new(
                    WorkProcesses,
                    "Work processes",
                    [
                        new(
                            "poor",
                            "Poor",
                            2,
                            5,
                            "Planning, command or communication hampers this task.",
                            "HEART, error producing condition 21, refined by expert judgment"
                        ),
                        new(
                            Level.Nominal,
                            "Nominal",
                            1,
                            1,
                            "The way work is run plays no marked part.",
                            "The reference level"
                        ),
                        new(
                            "good",
                            "Good",
                            0.8,
                            0.5,
                            "The way work is run demonstrably helps with this task.",
                            "CREAM, adequacy of organization"
                        ),
                        Unknown,
                    ]
                )
                {
                    Aliases = ["Work process"],
                },
            ],
            HasAdjustment: true,
            HasShutdown: true
        );
}
