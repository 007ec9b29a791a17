namespace Sparhawk.Api.Pages.Analyses;

/// <summary>A timing drawn to scale. The bar ends with the window or the action, whichever is later.</summary>
/// <param name="Stretches">Those that take any time, in order.</param>
/// <param name="WindowPercent">How far along the bar the window ends.</param>
internal sealed record TimingBar(Timing Timing, IReadOnlyList<Stretch> Stretches, double WindowPercent)
{
    // Enough to keep any real margin, and to round away what adding decimal minutes leaves behind.
    private const int MarginDecimals = 9;

    public static TimingBar Of(Timing timing)
    {
        var diagnosisMinutes = timing.Diagnose ?? 0;
        var usedMinutes = timing.Delay + diagnosisMinutes + timing.Act;
        var barMinutes = Math.Max(timing.Window, usedMinutes);
        var marginMinutes = Math.Round(barMinutes - usedMinutes, MarginDecimals);
        var marginName = timing.Diagnose is null ? "Left for diagnosis" : "Margin";

        Stretch[] stretches =
        [
            new("delay", "To the cue", timing.Delay, barMinutes),
            new("diagnose", "Diagnosis", diagnosisMinutes, barMinutes),
            new("act", "Action", timing.Act, barMinutes),
            new("margin", marginName, marginMinutes, barMinutes),
        ];

        return new TimingBar(
            Timing: timing,
            Stretches: [.. stretches.Where(stretch => stretch.Minutes > 0)],
            WindowPercent: timing.Window / barMinutes * 100
        );
    }
}

internal sealed record Stretch(string CssClass, string Name, double Minutes, double BarMinutes)
{
    public double PerMilleOfBar => Minutes / BarMinutes * 1000;
}
