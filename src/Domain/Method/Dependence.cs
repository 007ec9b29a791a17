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
    public static ImmutableArray<DependenceAnswers> All { get; } =
    [
        .. Enumerable
            .Range(0, 16)
            .Select(i => new DependenceAnswers((i & 8) == 0, (i & 4) == 0, (i & 2) == 0, (i & 1) == 1)),
    ];

    /// <summary>The table of NUREG/CR-6883, known at second hand. It only suggests (2011 guidance §5).</summary>
    public DependenceLevel Suggested() =>
        (SameCrew, CloseInTime, SameLocation, AdditionalCues) switch
        {
            (true, true, true, _) => DependenceLevel.Complete,
            (true, true, false, _) => DependenceLevel.High,
            (true, false, true, false) => DependenceLevel.High,
            (true, false, true, true) => DependenceLevel.Moderate,
            (true, false, false, false) => DependenceLevel.Moderate,
            (true, false, false, true) => DependenceLevel.Low,
            (false, true, _, _) => DependenceLevel.Moderate,
            (false, false, _, _) => DependenceLevel.Low,
        };
}

/// <summary>The three conditions of the 2011 guidance §5.1, and which error in the series this one is.</summary>
public sealed record SecondChecker(
    int ErrorInSeries,
    bool ModeledAsRecovery,
    bool OverTheShoulder,
    bool RelationshipMatters
)
{
    public DependenceLevel Minimum() =>
        (ModeledAsRecovery && OverTheShoulder && RelationshipMatters, ErrorInSeries) switch
        {
            (true, >= 4) => DependenceLevel.High,
            (true, 3) => DependenceLevel.Moderate,
            _ => DependenceLevel.Zero,
        };
}

/// <summary>Step 4 of the method.</summary>
public static class Dependence
{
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

    /// <summary>The ending by which SPAR models name a dependent event.</summary>
    public static string Suffix(this DependenceLevel level) => $"-{level.ToString()[0]}D";

    public static DependenceLevel? FromSuffix(HfeName name) =>
        Enum.GetValues<DependenceLevel>()
            .Cast<DependenceLevel?>()
            .Skip(1)
            .FirstOrDefault(level => name.Key.EndsWith(level!.Value.Suffix()));

    /// <summary>The analyst's own level if there is one, otherwise the table's, and never below the second-checker minimum.</summary>
    public static DependenceLevel Decide(DependenceAnswers answers, SecondChecker? checker, DependenceLevel? chosen)
    {
        if (checker is { ErrorInSeries: < 2 or > 9 })
            throw new BadInputException("secondChecker.errorInSeries", "must be from 2 to 9.");
        var minimum = checker?.Minimum() ?? DependenceLevel.Zero;
        if (chosen < minimum)
        {
            throw new BadInputException(
                "level",
                $"the second-checker rule that you affirmed needs at least {minimum.Id()}. To justify less, leave the rule out.",
                "second-checker-minimum"
            );
        }
        return chosen ?? (answers.Suggested() < minimum ? minimum : answers.Suggested());
    }
}
