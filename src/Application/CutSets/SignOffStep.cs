namespace Sparhawk.Application.CutSets;

/// <summary>
/// On the signed basis a whole revision takes effect at its sign-off, whose own words say nothing of what changed.
/// </summary>
internal static class SignOffStep
{
    /// <param name="index">That of the moment which made the point. Any but a sign-off's leaves it as it is.</param>
    public static ValuePoint Explain(ValuePoint point, ImmutableList<Moment> moments, int index)
    {
        var (hfe, fact) = moments[index].Cause.Event;
        if (hfe is null || fact is not SignedOff signOff)
            return point;

        var replaced = moments[index - 1].View.Analyses[hfe].SignedInForce();
        if (replaced is null && signOff.Revision == 1)
            return point;

        var signed = moments[index].View.Analyses[hfe].Worksheet;
        return point with
        {
            ReopenReason = LatestReopenReason(hfe, moments, index),
            Changes = replaced is null ? [] : WorksheetChanges.Between(replaced.Worksheet, signed),
        };
    }

    private static string? LatestReopenReason(HfeName hfe, ImmutableList<Moment> moments, int before)
    {
        for (var index = before - 1; index >= 0; index--)
        {
            var cause = moments[index].Cause.Event;
            if (cause.Fact is Reopened && cause.Hfe == hfe)
                return cause.Fact.Why();
        }

        return null;
    }
}
