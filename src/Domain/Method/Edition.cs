namespace Sparhawk.Domain.Method;

public enum Part
{
    Diagnosis,
    Action,
}

public enum Mode
{
    AtPower,
    LowPowerShutdown,
}

/// <summary>What a level does to one part: it multiplies the nominal HEP, or it fails the part outright.</summary>
public sealed record Effect(double? Multiplier)
{
    public static Effect Failure { get; } = new((double?)null);

    public bool Fails => Multiplier is null;

    public bool Negative => Multiplier is null or > 1;

    public static implicit operator Effect(double multiplier) => new(multiplier);

    public override string ToString() => Multiplier is { } multiplier ? $"×{Numbers.Plain(multiplier)}" : "fails";
}

/// <summary>One row of the worksheet. A null effect means that the level is not offered for that part.</summary>
public sealed record Level(
    string Id,
    string Name,
    Effect? Diagnosis,
    Effect? Action,
    string Definition,
    string Provenance
)
{
    public const string Nominal = "nominal";
    public const string InsufficientInformation = "insufficient-information";

    /// <summary>The multipliers from which the analyst picks for diagnosis in shutdown. The highest is the default.</summary>
    public MultiplierRange? ShutdownRange { get; init; }

    /// <summary>Other spellings found on worksheets and in SAPHIRE.</summary>
    public ImmutableArray<string> Aliases { get; init; } = [];

    public MultiplierRange? RangeFor(Part part, Mode mode) =>
        part == Part.Diagnosis && mode == Mode.LowPowerShutdown ? ShutdownRange : null;

    public Effect? On(Part part, Mode mode = Mode.AtPower, double? picked = null) =>
        RangeFor(part, mode) is { } range ? picked ?? range.Highest
        : part == Part.Diagnosis ? Diagnosis
        : Action;
}

public sealed record MultiplierRange(double Lowest, double Highest)
{
    public double Require(double picked, string field) =>
        picked >= Lowest && picked <= Highest
            ? picked
            : throw new BadInputException(field, $"{picked} is outside {Lowest} to {Highest}.");
}

/// <summary>A performance shaping factor, with its levels from worst to best.</summary>
public sealed record Psf(string Id, string Name, ImmutableArray<Level> Levels, string NominalLevel = Level.Nominal)
{
    public ImmutableArray<string> Aliases { get; init; } = [];

    public IEnumerable<Level> LevelsFor(Part part) => Levels.Where(level => level.On(part) is not null);

    public Level? FindLevel(string text) =>
        Levels.FirstOrDefault(level => level.Id == text)
        ?? Levels.FirstOrDefault(level => Edition.Names(text, [level.Id, level.Name, .. level.Aliases]));

    public Level RequireLevel(string? text, Part part, string field)
    {
        var level = FindLevel(text ?? "");
        if (level?.On(part) is not null)
            return level;
        var problem = level is null ? $"is not a level of {Id}" : $"is offered for diagnosis only, not for {part.Id()}";
        throw new BadInputException(
            field,
            $"{Text.Quote(text)} {problem}. Choose from {string.Join(", ", LevelsFor(part).Select(l => l.Id))}."
        );
    }
}

/// <summary>One published version of the method. Editions are data for the one <see cref="Calculator"/>.</summary>
public sealed record Edition(string Id, string Name, ImmutableArray<Psf> Psfs, bool HasAdjustment, bool HasShutdown)
{
    public static ImmutableArray<Edition> All { get; } = [SparH2005.Edition, SparHra1999.Edition, AspHra1995.Edition];

    public static Edition Current => SparH2005.Edition;

    public static Edition Of(string? id, string field = "edition") =>
        id is null
            ? Current
            : All.FirstOrDefault(edition => edition.Id == id)
                ?? All.FirstOrDefault(edition => Names(id, [edition.Id, edition.Name]))
                ?? throw new BadInputException(
                    field,
                    $"{Text.Quote(id)} is not one of {string.Join(", ", All.Select(e => e.Id))}."
                );

    /// <summary>The same in every edition (Boring and Blackman 2007, §III).</summary>
    public static double NominalHep(Part part) => part == Part.Diagnosis ? 1e-2 : 1e-3;

    public static string NominalProvenance(Part part) =>
        part == Part.Diagnosis
            ? "THERP Table 20-1, item 4: a control room diagnosis within 30 minutes"
            : "WASH-1400 Table III 6-1 (wrong switch), and THERP Tables 20-7, 20-9, 20-11, 20-12 and 20-13";

    public Psf? FindPsf(string text) =>
        Psfs.FirstOrDefault(psf => psf.Id == text)
        ?? Psfs.FirstOrDefault(psf => Names(text, [psf.Id, psf.Name, .. psf.Aliases]));

    public Psf RequirePsf(string? text, string field = "psf") =>
        FindPsf(text ?? "")
        ?? throw new BadInputException(
            field,
            $"{Text.Quote(text)} is not a PSF of {Name}. Choose from {string.Join(", ", Psfs.Select(p => p.Id))}."
        );

    public Mode RequireMode(Mode mode, string field = "mode") =>
        mode == Mode.AtPower || HasShutdown
            ? mode
            : throw new BadInputException(field, $"{Name} has no low power and shutdown worksheet.");

    /// <summary>Checks one rating, in any accepted spelling, and gives it in the edition's own.</summary>
    public Choice Choose(Part part, Mode mode, string? psf, string? level, double? multiplier, string prefix = "")
    {
        var factor = RequirePsf(psf, prefix + "psf");
        var row = factor.RequireLevel(level, part, prefix + "level");
        if (multiplier is null)
            return new(part, factor.Id, row.Id);
        if (row.RangeFor(part, mode) is { } range)
            return new(part, factor.Id, row.Id, range.Require(multiplier.Value, prefix + "multiplier"));
        return row.On(part)!.Multiplier == multiplier
            ? new(part, factor.Id, row.Id)
            : throw new BadInputException(
                prefix + "multiplier",
                $"{row.Id} is fixed at {row.On(part)}. Only expansive time for diagnosis in shutdown lets the analyst pick."
            );
    }

    internal static bool Names(string text, IEnumerable<string> spellings) =>
        spellings.Select(Text.Fold).Contains(Text.Fold(text));
}

/// <summary>A level chosen for one PSF of one part, with the picked multiplier where the level has a range.</summary>
public sealed record Choice(Part Part, string Psf, string Level, double? Multiplier = null);
