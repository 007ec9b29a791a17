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

/// <summary>A level chosen for one PSF of one part, with the picked multiplier where the level has a range.</summary>
public sealed record Choice(Part Part, string Psf, string Level, double? Multiplier = null);

/// <summary>One published version of the method. Editions are data for the one <see cref="Calculator"/>.</summary>
public sealed record Edition(string Id, string Name, ImmutableArray<Psf> Psfs, bool HasAdjustment, bool HasShutdown)
{
    public static ImmutableArray<Edition> All { get; } = [SparH2005.Edition, SparHra1999.Edition, AspHra1995.Edition];

    public static Edition Current => SparH2005.Edition;

    public static Edition Of(string? id, string field = "edition")
    {
        if (id is null)
            return Current;
        if (Find(id) is { } found)
            return found;

        var choices = string.Join(", ", All.Select(edition => edition.Id));
        throw new BadInputException(field, $"{Text.Quote(id)} is not one of {choices}.");
    }

    /// <summary>The same in every edition (Boring and Blackman 2007, §III).</summary>
    public static double NominalHep(Part part) => part == Part.Diagnosis ? 1e-2 : 1e-3;

    public static string NominalProvenance(Part part) =>
        part == Part.Diagnosis
            ? "THERP Table 20-1, item 4: a control room diagnosis within 30 minutes"
            : "WASH-1400 Table III 6-1 (wrong switch), and THERP Tables 20-7, 20-9, 20-11, 20-12 and 20-13";

    public Psf? FindPsf(string text) =>
        Psfs.FirstOrDefault(psf => psf.Id == text)
        ?? Psfs.FirstOrDefault(psf => Text.MatchesAny(text, [psf.Id, psf.Name, .. psf.Aliases]));

    public Psf RequirePsf(string? text, string field = "psf")
    {
        if (FindPsf(text ?? "") is { } found)
            return found;

        var choices = string.Join(", ", Psfs.Select(psf => psf.Id));
        throw new BadInputException(field, $"{Text.Quote(text)} is not a PSF of {Name}. Choose from {choices}.");
    }

    public Mode RequireMode(Mode mode, string field = "mode")
    {
        if (mode != Mode.AtPower && !HasShutdown)
            throw new BadInputException(field, $"{Name} has no low power and shutdown worksheet.");
        return mode;
    }

    /// <summary>Checks one rating, in any accepted spelling, and gives it in the edition's own.</summary>
    public Choice Choose(Part part, Mode mode, string? psf, string? level, double? multiplier, string prefix = "")
    {
        var ratedPsf = RequirePsf(psf, prefix + "psf");
        var chosenLevel = ratedPsf.RequireLevel(level, part, prefix + "level");
        var choice = new Choice(part, Psf: ratedPsf.Id, Level: chosenLevel.Id);
        if (multiplier is null)
            return choice;

        var multiplierField = prefix + "multiplier";
        if (chosenLevel.RangeFor(part, mode) is { } range)
            return choice with { Multiplier = range.Require(multiplier.Value, multiplierField) };

        var fixedEffect = chosenLevel.On(part)!;
        if (fixedEffect.Multiplier != multiplier)
        {
            throw new BadInputException(
                multiplierField,
                $"{chosenLevel.Id} is fixed at {fixedEffect}. "
                    + "Only expansive time for diagnosis in shutdown lets the analyst pick."
            );
        }

        return choice;
    }

    private static Edition? Find(string text) =>
        All.FirstOrDefault(edition => edition.Id == text)
        ?? All.FirstOrDefault(edition => Text.MatchesAny(text, [edition.Id, edition.Name]));
}
