namespace Sparhawk.Domain.Analyses;

/// <summary>
/// The advisories on levels that changed while their justification did not. An id holds both levels, so that an answer
/// about one change does not pass for an answer about the next.
/// </summary>
internal static class OldJustifications
{
    private const string Code = "level-changed-under-same-justification";

    public static IEnumerable<Advisory> In(Worksheet sheet)
    {
        foreach (var rating in sheet.DecidingRatings())
        {
            if (rating.JustifiedLevel is { } justified)
                yield return OnRating(rating, justified);
        }

        foreach (var assessment in sheet.Dependences)
        {
            if (assessment.JustifiedLevel is { } justified)
                yield return OnDependence(assessment, justified);
        }
    }

    private static Advisory OnRating(Rating rating, string justified)
    {
        var message = Message("The level", from: justified.Replace('-', ' '), to: rating.Level.Replace('-', ' '));
        var advisory = Advisories.Advise(Code, section: "3", message, about: rating);
        return advisory with { Id = $"{advisory.Id}.{justified}.{rating.Level}" };
    }

    private static Advisory OnDependence(Assessment assessment, DependenceLevel justified)
    {
        var predecessor = assessment.Predecessor;
        var from = justified.Id();
        var to = assessment.Level.Id();
        var advisory = Advisories.Advise(Code, section: "5", Message($"The dependence on {predecessor}", from, to));
        return advisory with { Id = $"{Code}.dependence.{predecessor.Key}.{from}.{to}", Predecessor = predecessor };
    }

    private static string Message(string subject, string from, string to) =>
        $"{subject} went from {from} to {to}, but its justification is still the one for {from}. Take a fresh look.";
}
