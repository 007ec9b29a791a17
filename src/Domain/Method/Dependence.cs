namespace Sparhawk.Domain.Method;

public enum DependenceLevel
{
    Zero,
    Low,
    Moderate,
    High,
    Complete,
}

/// <summary>The worksheet's four questions about an HFE and one that precedes it.</summary>
public sealed record DependenceAnswers(bool SameCrew, bool CloseInTime, bool SameLocation, bool AdditionalCues)
{
    // The answers in the table's own words.
    private const bool Same = true;
    private const bool Different = false;
    private const bool Close = true;
    private const bool NotClose = false;
    private const bool Cues = true;
    private const bool NoCues = false;

    /// <summary>The table's sixteen rows, in its order.</summary>
    public static ImmutableArray<DependenceAnswers> All { get; } = [.. EveryRow()];

    /// <summary>The table of NUREG/CR-6883, known at second hand. It only suggests (2011 guidance §5).</summary>
    public DependenceLevel Suggested() =>
        (SameCrew, CloseInTime, SameLocation, AdditionalCues) switch
        {
            // Crew, time, location, additional cues.
            (Same, Close, Same, _) => DependenceLevel.Complete,
            (Same, Close, Different, _) => DependenceLevel.High,
            (Same, NotClose, Same, NoCues) => DependenceLevel.High,
            (Same, NotClose, Same, Cues) => DependenceLevel.Moderate,
            (Same, NotClose, Different, NoCues) => DependenceLevel.Moderate,
            (Same, NotClose, Different, Cues) => DependenceLevel.Low,
            (Different, Close, _, _) => DependenceLevel.Moderate,
            (Different, NotClose, _, _) => DependenceLevel.Low,
        };

    private static IEnumerable<DependenceAnswers> EveryRow() =>
        from crew in new[] { Same, Different }
        from time in new[] { Close, NotClose }
        from location in new[] { Same, Different }
        from cues in new[] { NoCues, Cues }
        select new DependenceAnswers(SameCrew: crew, CloseInTime: time, SameLocation: location, AdditionalCues: cues);
}

/// <summary>The three conditions of the 2011 guidance §5.1, and which error in the series this one is.</summary>
public sealed record SecondChecker(
    int ErrorInSeries,
    bool ModeledAsRecovery,
    bool OverTheShoulder,
    bool RelationshipMatters
)
{
    public DependenceLevel Minimum()
    {
        var allThreeHold = ModeledAsRecovery && OverTheShoulder && RelationshipMatters;
        if (!allThreeHold)
            return DependenceLevel.Zero;

        return ErrorInSeries switch
        {
            >= 4 => DependenceLevel.High,
            3 => DependenceLevel.Moderate,
            _ => DependenceLevel.Zero,
        };
    }
}

/// <summary>Step 4 of the method.</summary>
public static class Dependence
{
    /// <summary>The HEP given that the predecessor failed, from the HFE's own HEP after the floor.</summary>
    public static double Conditional(this DependenceLevel level, double hep) =>
        level switch
        {
            DependenceLevel.Zero => hep,
            DependenceLevel.Low => (1 + (19 * hep)) / 20,
            DependenceLevel.Moderate => (1 + (6 * hep)) / 7,
            DependenceLevel.High => (1 + hep) / 2,
            _ => 1,
        };

    public static string Equation(this DependenceLevel level) =>
        level switch
        {
            DependenceLevel.Zero => "P",
            DependenceLevel.Low => "(1+19P)/20",
            DependenceLevel.Moderate => "(1+6P)/7",
            DependenceLevel.High => "(1+P)/2",
            _ => "1",
        };

    /// <summary>The ending by which SPAR models name a dependent event, such as -HD for high dependence.</summary>
    public static string Suffix(this DependenceLevel level)
    {
        var initial = level.ToString()[0];
        return $"-{initial}D";
    }

    public static DependenceLevel? FromSuffix(HfeName name)
    {
        foreach (var level in Enum.GetValues<DependenceLevel>())
        {
            if (level != DependenceLevel.Zero && name.Key.EndsWith(level.Suffix()))
                return level;
        }

        return null;
    }

    /// <summary>
    /// The analyst's own level if there is one, otherwise the table's, and never below the second-checker minimum.
    /// </summary>
    public static DependenceLevel Decide(DependenceAnswers answers, SecondChecker? checker, DependenceLevel? chosen)
    {
        if (checker is { ErrorInSeries: < 2 or > 9 })
            throw new BadInputException("secondChecker.errorInSeries", "must be from 2 to 9.");

        var minimum = checker?.Minimum() ?? DependenceLevel.Zero;
        if (chosen is null)
        {
            var suggested = answers.Suggested();
            return suggested < minimum ? minimum : suggested;
        }

        if (chosen < minimum)
        {
            throw new BadInputException(
                "level",
                $"the second-checker rule that you affirmed needs at least {minimum.Id()}. "
                    + "To justify less, leave the rule out.",
                code: "second-checker-minimum"
            );
        }

        return chosen.Value;
    }
}
