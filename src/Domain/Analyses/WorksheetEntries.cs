namespace Sparhawk.Domain.Analyses;

/// <summary>Step 1: which parts are modeled. An imported category has no justification.</summary>
public sealed record Category(
    ImmutableArray<Part> Parts,
    Mode Mode,
    Justification? Justification = null,
    bool PreInitiator = false
);

/// <summary>Step 2 for one PSF of one part, of the whole HFE or of one subtask.</summary>
public sealed record Rating(Part Part, string Psf, string Level)
{
    public string? Subtask { get; init; }

    public double? Multiplier { get; init; }

    public Justification? Justification { get; init; }

    /// <summary>The level that the justification was written for, if that is not this one.</summary>
    public string? JustifiedLevel { get; init; }

    public ImmutableArray<Evidence> Evidence { get; init; } = [];

    public string By { get; init; } = "";

    public DateTime At { get; init; }

    public Choice AsChoice() => new(Part, Psf, Level, Multiplier);

    public bool Is(Part part, string psf, string? subtask) => Part == part && Psf == psf && Subtask == subtask;

    public bool SaysTheSameAs(Rating? other) =>
        other is not null
        && Level == other.Level
        && Multiplier == other.Multiplier
        && Justification == other.Justification
        && Evidence.SequenceEqual(other.Evidence);

    /// <summary>This rating as it stands once it has taken the place of another.</summary>
    internal Rating Replacing(Rating? earlier)
    {
        var justified = JustifiedLevel;
        if (earlier is not null && Justification?.HasTheWordsOf(earlier.Justification) == true)
            justified ??= earlier.JustifiedLevel ?? earlier.Level;

        return this with
        {
            JustifiedLevel = justified == Level ? null : justified,
        };
    }
}

/// <summary>Step 4 for one predecessor. An imported assessment may lack answers and a justification.</summary>
public sealed record Assessment(
    HfeName Predecessor,
    DependenceLevel Level,
    DependenceAnswers? Answers = null,
    Justification? Justification = null
)
{
    public SecondChecker? SecondChecker { get; init; }

    /// <summary>Sequences in which a success lies between the two HFEs and breaks the dependence.</summary>
    public ImmutableArray<string> ExemptSequences { get; init; } = [];

    /// <summary>The level that the justification was written for, if that is not this one.</summary>
    public DependenceLevel? JustifiedLevel { get; init; }

    internal bool SaysTheSameAs(Assessment? other) =>
        other is not null && Json.Same(this with { JustifiedLevel = other.JustifiedLevel }, other);

    /// <summary>This assessment as it stands once it has taken the place of another.</summary>
    internal Assessment Replacing(Assessment? earlier)
    {
        var justified = JustifiedLevel;
        if (earlier is not null && Justification?.HasTheWordsOf(earlier.Justification) == true)
            justified ??= earlier.JustifiedLevel ?? earlier.Level;

        return this with
        {
            JustifiedLevel = justified == Level ? null : justified,
        };
    }
}

/// <summary>A step or a time slice of an HFE, in minutes from the start.</summary>
public sealed record Subtask(string Id, string Name, double Start, double End);

public sealed record Adoption(Aggregate Aggregate, Justification Justification);

public sealed record AdvisoryAnswer(string Advisory, Justification Text, string By, DateTime At);
