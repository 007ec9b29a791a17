namespace Sparhawk.Domain.Method;

/// <summary>A level for available time, the reason for it, and the levels that would not contradict the timing.</summary>
public sealed record TimeSuggestion(
    Part Part,
    string Level,
    double Available,
    double? Needed,
    ImmutableArray<string> Plausible,
    string Why
);

/// <summary>Minutes: the whole window, the delay before the cue, and the time to diagnose and to act.</summary>
public sealed record Timing(double Window, double Delay, double? Diagnose, double Act)
{
    public const double ThirtyMinutes = 30;

    private const string Inadequate = "inadequate",
        Barely = "barely-adequate",
        Extra = "extra",
        Expansive = "expansive";

    public static Timing Of(double? window, double? delay, double? diagnose, double? act)
    {
        static double Minutes(double? value, string field, bool mayBeZero) =>
            value is <= 1e6 and >= 0 && (mayBeZero || value >= 1e-3)
                ? value.Value
                : throw new BadInputException(
                    field,
                    $"must be a number of minutes, {(mayBeZero ? "from 0" : "from 0.001")} to 1,000,000."
                );

        return new(
            Minutes(window, "window", false),
            Minutes(delay ?? 0, "delay", true),
            diagnose is null ? null : Minutes(diagnose, "diagnose", false),
            Minutes(act, "act", true)
        );
    }

    public double AfterCue() => Math.Round(Window - Delay, 9);

    public double LeftForDiagnosis() => Math.Round(Window - Delay - Act, 9);

    /// <summary>The action takes its nominal time first and diagnosis gets the rest (2011 guidance §3.1).</summary>
    public ImmutableArray<TimeSuggestion> Suggest(IReadOnlyCollection<Part> parts) =>
        [.. parts.Select(part => part == Part.Diagnosis ? ForDiagnosis() : ForAction(alone: parts.Count == 1))];

    private TimeSuggestion ForAction(bool alone)
    {
        var available = AfterCue();
        var facts = $"{Numbers.Plain(available)} min remain after the cue and the action needs {Numbers.Plain(Act)}";
        TimeSuggestion Is(string level, string why, params string[] also) =>
            new(Part.Action, level, available, Act, [level, .. also], $"{facts}: {why}.");

        if (available < Act)
            return Is(Inadequate, "the margin is negative");
        if (available == Act)
            return Is(Barely, "there is no margin");
        if (!alone)
            return Is(Level.Nominal, "the action takes its nominal time, and diagnosis gets the rest");
        var ratio = Act == 0 ? 1 : Math.Round(available / Act, 9);
        return ratio switch
        {
            >= 50 => Is(Expansive, $"{ratio:0.#} times the need, at least 50", Extra, Level.Nominal),
            >= 5 => Is(Extra, $"{ratio:0.#} times the need, at least 5", Level.Nominal),
            _ => Is(Level.Nominal, "there is a margin, but under 5 times the need"),
        };
    }

    private TimeSuggestion ForDiagnosis()
    {
        var left = LeftForDiagnosis();
        var facts =
            $"{Numbers.Plain(left)} min are left for diagnosis"
            + (
                Diagnose is { } need
                    ? $", which needs {Numbers.Plain(need)} (margin {Numbers.Plain(Math.Round(left - need, 9))} min, ratio {left / need:0.0#})"
                    : ""
            );
        TimeSuggestion Is(string level, string why, params string[] also) =>
            new(Part.Diagnosis, level, left, Diagnose, [level, .. also], $"{facts}: {why}.");

        if (left <= 0)
            return Is(Inadequate, "the action alone uses up the window");
        if (Diagnose is not { } needed)
            return Is(Level.Nominal, "with no estimate of its need, no credit is due", Barely);
        if (left < needed)
            return Is(Inadequate, "the margin is negative");
        if (left == needed)
            return Is(Barely, "there is no margin");
        if (left <= ThirtyMinutes)
            return Is(Level.Nominal, "there is a margin, but credit needs more than 30 minutes");
        return left > 2 * needed
            ? Is(Expansive, "the margin exceeds the need, and there are more than 30 minutes", Extra, Level.Nominal)
            : Is(Extra, "the margin is within the need, and there are more than 30 minutes", Level.Nominal);
    }
}
