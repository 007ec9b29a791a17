namespace Sparhawk.Domain.Method;

/// <summary>
/// The 2005 worksheet. Multipliers and provenance: Boring and Blackman 2007, Tables II and III and §IV.
/// The first line of each level is its row on the worksheet, with the multiplier for each part.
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

    private const Effect? NotOffered = null;

    private static readonly Level InsufficientInformation = new Level(
        Level.InsufficientInformation,
        "Insufficient information",
        diagnosis: 1,
        action: 1
    )
    {
        Definition = "Too little is known to tell whether this factor matters.",
        Provenance = "Counted as nominal by convention",
        Aliases = ["Insufficient info", "Unknown"],
    };

    public static Edition Edition { get; } =
        new Edition(
            Id,
            Name: "SPAR-H 2005",
            Psfs:
            [
                AvailableTimePsf(),
                StressPsf(),
                ComplexityPsf(),
                ExperiencePsf(),
                ProceduresPsf(),
                ErgonomicsPsf(),
                FitnessPsf(),
                WorkProcessesPsf(),
            ],
            HasAdjustment: true,
            HasShutdown: true
        );

    private static Psf AvailableTimePsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("inadequate", "Inadequate", diagnosis: Effect.Failure, action: Effect.Failure)
            {
                Definition = "The task takes longer than the time there is.",
                Provenance = "THERP Table 20-1, item 1",
                Aliases = ["Inadequate time"],
            },
            new Level("barely-adequate", "Barely adequate", diagnosis: 10, action: 10)
            {
                Definition = "The task fits, with nothing to spare.",
                Provenance = "THERP Table 20-1, item 3",
                Aliases = ["Barely adequate time", "Just enough time", "Just enough"],
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "An average crew finishes with a modest margin.",
                Provenance = "THERP Table 20-1, item 4",
                Aliases = ["Nominal time"],
            },
            new Level("extra", "Extra", diagnosis: 0.1, action: 0.1)
            {
                Definition = "Diagnosis: up to 2× the need, and over 30 min. Action: 5× the need or more.",
                Provenance = "THERP Table 20-1, item 5",
                Aliases = ["Extra time"],
            },
            new Level("expansive", "Expansive", diagnosis: 0.01, action: 0.01)
            {
                Definition = "Diagnosis: over 2× the need, and over 30 min. Action: 50× the need or more.",
                Provenance = "THERP Table 20-1, item 6",
                Aliases = ["Expansive time"],
                ShutdownRange = new MultiplierRange(Lowest: 0.01, Highest: 0.1),
            },
            InsufficientInformation,
        ];
        return new Psf(AvailableTime, "Available time", levels) { Aliases = ["Time", "Time available"] };
    }

    private static Psf StressPsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("extreme", "Extreme", diagnosis: 5, action: 5)
            {
                Definition = "A sudden, lasting threat under which most people's work breaks down.",
                Provenance = "THERP Table 20-16, item 6",
            },
            new Level("high", "High", diagnosis: 2, action: 2)
            {
                Definition = "Surprise, workload or surroundings beyond what the crew has trained for.",
                Provenance = "THERP Table 20-16, item 4",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "Alert, in a situation that the crew expects.",
                Provenance = "THERP Table 20-16, items 2 and 3",
            },
            InsufficientInformation,
        ];
        return new Psf(Stress, "Stress/stressors", levels) { Aliases = ["Stressors", "Stress and stressors"] };
    }

    private static Psf ComplexityPsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("highly-complex", "Highly complex", diagnosis: 5, action: 5)
            {
                Definition = "Many things to track at once, and much that is unclear.",
                Provenance = "THERP Table 20-23, item 6",
            },
            new Level("moderately-complex", "Moderately complex", diagnosis: 2, action: 2)
            {
                Definition = "Several things to track, and some doubt about what is needed.",
                Provenance = "THERP Table 20-23, item 4",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "Few inputs and plain steps.",
                Provenance = "THERP Table 20-23, item 3",
            },
            new Level("obvious-diagnosis", "Obvious diagnosis", diagnosis: 0.1, action: NotOffered)
            {
                Definition = "One event, unmistakable cues, and the crew has met it before.",
                Provenance = "THERP Table 20-23, item 1",
                Aliases = ["Obvious"],
            },
            InsufficientInformation,
        ];
        return new Psf(Complexity, "Complexity", levels);
    }

    private static Psf ExperiencePsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("low", "Low", diagnosis: 10, action: 3)
            {
                Definition = "Under about six months of practice, or training that misses this situation.",
                Provenance = "Expert judgment, starting from THERP Table 20-16, items 4, 5 and 7",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "Proficient, and drilled on abnormal conditions.",
                Provenance = "The reference level",
            },
            new Level("high", "High", diagnosis: 0.5, action: 0.5)
            {
                Definition = "Proven mastery across many scenarios.",
                Provenance = "THERP Table 20-16: skilled against novice workers",
            },
            InsufficientInformation,
        ];
        return new Psf(Experience, "Experience/training", levels) { Aliases = ["Training", "Experience and training"] };
    }

    private static Psf ProceduresPsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("not-available", "Not available", diagnosis: 50, action: 50)
            {
                Definition = "The task needs a procedure and has none.",
                Provenance = "THERP Table 20-7, item 5",
            },
            new Level("incomplete", "Incomplete", diagnosis: 20, action: 20)
            {
                Definition = "Steps or facts that the crew needs are left out.",
                Provenance = "Expert judgment, beside THERP Table 20-7, item 3",
            },
            new Level("poor", "Available, but poor", diagnosis: 5, action: 5)
            {
                Definition = "Wrong, ambiguous or awkward to follow.",
                Provenance = "Expert judgment, beside THERP Table 20-7, item 2",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "At hand, and fit for the task.",
                Provenance = "THERP Table 20-7, item 1",
            },
            new Level("diagnostic", "Diagnostic/symptom oriented", diagnosis: 0.5, action: NotOffered)
            {
                Definition = "Shown to speed a diagnosis that is otherwise hard.",
                Provenance = "Expert judgment, extrapolated from the negative levels",
                Aliases = ["Symptom oriented"],
            },
            InsufficientInformation,
        ];
        return new Psf(Procedures, "Procedures", levels) { Aliases = ["Procedure"] };
    }

    private static Psf ErgonomicsPsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("missing-misleading", "Missing/misleading", diagnosis: 50, action: 50)
            {
                Definition = "A needed indication is absent, failed or wrong.",
                Provenance = "THERP Table 20-12, item 6",
                Aliases = ["Missing or misleading"],
            },
            new Level("poor", "Poor", diagnosis: 10, action: 10)
            {
                Definition = "Labels, layout or access get in the way.",
                Provenance = "THERP Table 20-13, item 5",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "The interface neither helps nor hinders.",
                Provenance = "THERP Table 20-13, item 1",
            },
            new Level("good", "Good", diagnosis: 0.5, action: 0.5)
            {
                Definition = "The interface makes this error harder to commit.",
                Provenance = "Expert judgment",
            },
            InsufficientInformation,
        ];
        return new Psf(Ergonomics, "Ergonomics/HMI", levels) { Aliases = ["HMI", "Ergonomics and HMI"] };
    }

    private static Psf FitnessPsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("unfit", "Unfit", diagnosis: Effect.Failure, action: Effect.Failure)
            {
                Definition = "The person is incapable of the task.",
                Provenance = "Expert judgment, as a screening value",
            },
            new Level("degraded", "Degraded fitness", diagnosis: 5, action: 5)
            {
                Definition = "Able to work, but tired, ill or distracted.",
                Provenance = "HEART, made slightly more conservative",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "No known impairment.",
                Provenance = "The reference level",
            },
            InsufficientInformation,
        ];
        return new Psf(Fitness, "Fitness for duty", levels);
    }

    private static Psf WorkProcessesPsf()
    {
        ImmutableArray<Level> levels =
        [
            new Level("poor", "Poor", diagnosis: 2, action: 5)
            {
                Definition = "Planning, command or communication hampers this task.",
                Provenance = "HEART, error producing condition 21, refined by expert judgment",
            },
            new Level(Level.Nominal, "Nominal", diagnosis: 1, action: 1)
            {
                Definition = "The way work is run plays no marked part.",
                Provenance = "The reference level",
            },
            new Level("good", "Good", diagnosis: 0.8, action: 0.5)
            {
                Definition = "The way work is run demonstrably helps with this task.",
                Provenance = "CREAM, adequacy of organization",
            },
            InsufficientInformation,
        ];
        return new Psf(WorkProcesses, "Work processes", levels) { Aliases = ["Work process"] };
    }
}
