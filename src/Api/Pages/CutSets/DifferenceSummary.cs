namespace Sparhawk.Api.Pages.CutSets;

/// <summary>A difference in one sentence, with its change in the middle.</summary>
internal sealed record DifferenceSummary(string Range, double Change, string Ending)
{
    /// <summary>The rise from nothing to the first value explains nothing, so it is left out of the change.</summary>
    public static DifferenceSummary Of(Difference difference, HistoryOutline history)
    {
        var first = difference.Steps.FirstOrDefault()?.Point;
        var end = Show.Sci4(difference.ToValue);
        if (first is null || first.At != history.Points[0].At)
        {
            var range = $"From {Show.Sci4(difference.FromValue)} to {end}";
            return Of(range, difference.FromValue, difference.ToValue, Text.Count(difference.Steps.Length, "step"));
        }

        var fromFirst = $"There was no value until {Show.When(first.At)}. From {Show.Sci4(first.Value)} then to {end}";
        return Of(fromFirst, first.Value, difference.ToValue, Text.Count(difference.Steps.Length - 1, "more step"));
    }

    private static DifferenceSummary Of(string range, double from, double to, string steps)
    {
        var change = to - from;
        var relative = from > 0 ? $" ({Show.Relative(change, from)})" : "";
        return new DifferenceSummary(range, change, Ending: $"{relative}, in {steps}.");
    }
}
