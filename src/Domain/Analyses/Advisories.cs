namespace Sparhawk.Domain.Analyses;

/// <summary>A caution from the 2011 guidance. It advises and never blocks.</summary>
public sealed record Advisory(
    string Id,
    string Code,
    string Section,
    string Message,
    Part? Part,
    string? Psf,
    string? Subtask
)
{
    public AdvisoryAnswer? Answer { get; init; }
}

public static class Advisories
{
    private static readonly (string First, string Second, string Section)[] Overlaps =
    [
        (SparH2005.AvailableTime, SparH2005.Complexity, "3.1"),
        (SparH2005.AvailableTime, SparH2005.Stress, "3.2"),
        (SparH2005.Experience, SparH2005.Complexity, "3.3"),
    ];

    private static readonly (string Psf, string Level, string Section, string Message)[] Credits =
    [
        (
            SparH2005.Procedures,
            "diagnostic",
            "3.5",
            "This credit is an exception. Show that the procedure speeds a diagnosis that would otherwise be hard."
        ),
        (
            SparH2005.Complexity,
            "obvious-diagnosis",
            "3.3",
            "An obvious diagnosis needs all three: a single simple event, clear indications, and a crew that has met it before."
        ),
        (
            SparH2005.WorkProcesses,
            "good",
            "3.8",
            "This credit is an exception. Show how work processes helped with this very task."
        ),
    ];

    public static ImmutableArray<Advisory> For(Worksheet sheet, HepResult? quantified = null) =>
        (quantified ?? sheet.Quantify()) is { } result
            ?
            [
                .. OnTheWhole(sheet, result)
                    .Concat(sheet.DecidingSheets().SelectMany(subtask => OnRatings(sheet, subtask)))
                    .Select(advisory =>
                        advisory with
                        {
                            Answer = sheet.AdvisoryAnswers.FirstOrDefault(answer => answer.Advisory == advisory.Id),
                        }
                    ),
            ]
            : [];

    private static IEnumerable<Advisory> OnTheWhole(Worksheet sheet, HepResult result)
    {
        if (sheet.Category!.Parts is [var only])
            yield return New(
                "part-left-out",
                "2",
                $"Only {only.Id()} is modeled. That is rarely right, unless the other part is an HFE of its own."
            );
        if (!sheet.Category.PreInitiator && result.Hep is < 1e-4 or > 0.1)
            yield return New(
                "hep-outside-range",
                "6",
                $"{Numbers.Sci(result.Hep)} is outside 1E-4 to 0.1, where post-initiator HEPs usually lie."
            );
        if (result.Floored)
            yield return New(
                "floor-binds",
                "6",
                $"The ratings give {Numbers.Sci(result.BeforeFloor)}, which the floor lifts to 1E-5."
            );
        if (sheet.Adoption is { } adoption && sheet.FailuresHiddenBy(adoption.Aggregate) is { IsEmpty: false } hidden)
            yield return New(
                "failure-hidden",
                "4",
                $"The {adoption.Aggregate.Id()} hides what is certain to fail: {string.Join(", ", hidden.Select(s => s.Name))}."
            );
    }

    private static IEnumerable<Advisory> OnRatings(Worksheet sheet, string? subtask)
    {
        var rated = sheet
            .Slots(subtask)
            .Select(slot => slot.Rating)
            .OfType<Rating>()
            .Where(rating => !sheet.IsNominal(rating))
            .ToList();
        foreach (
            var same in rated
                .Where(r => r.Justification is not null)
                .GroupBy(r => Text.Fold(r.Justification!.Value))
                .Where(g => g.Count() > 1)
        )
        {
            yield return New(
                "same-justification",
                "3",
                $"One justification stands for {string.Join(" and ", same.Select(r => WorksheetChanges.Place(r.Part, r.Psf, null)))}. "
                    + "Each rating needs a performance driver of its own.",
                same.First()
            );
        }
        if (sheet.Edition == AspHra1995.Id)
            yield break;

        var method = sheet.Method();
        Rating? Negative(Part part, string psf) =>
            rated.FirstOrDefault(r =>
                r.Part == part && r.Psf == psf && method.RequirePsf(psf).FindLevel(r.Level)!.On(part)!.Negative
            );

        foreach (var part in sheet.Category!.Parts)
        {
            foreach (var (first, second, section) in Overlaps)
            {
                if (Negative(part, first) is null || Negative(part, second) is not { } rating)
                    continue;
                yield return New(
                    $"double-counting-{first}",
                    section,
                    $"{method.RequirePsf(first).Name} is negative too. Make sure that one cause is not counted twice.",
                    rating
                );
            }
        }
        foreach (var rating in rated)
        {
            foreach (var credit in Credits.Where(credit => credit.Psf == rating.Psf && credit.Level == rating.Level))
                yield return New("exceptional-credit", credit.Section, credit.Message, rating);
        }
        if (subtask is not null)
            yield break;
        foreach (var advisory in sheet.Category.Parts.SelectMany(part => OnTime(sheet, part)))
            yield return advisory;
    }

    private static IEnumerable<Advisory> OnTime(Worksheet sheet, Part part)
    {
        if (sheet.RatingOf(part, SparH2005.AvailableTime) is not { Level: not Level.InsufficientInformation } rating)
            yield break;
        if (
            sheet.Timing?.Suggest(sheet.Category!.Parts).Single(s => s.Part == part) is { } suggestion
            && !suggestion.Plausible.Contains(rating.Level)
        )
            yield return New(
                "time-contradicts-timing",
                "3.1",
                $"The timing suggests {suggestion.Level.Replace('-', ' ')}. {suggestion.Why}",
                rating
            );
        if (part != Part.Diagnosis || rating.Level is not ("extra" or "expansive"))
            yield break;
        if (sheet.Timing?.Diagnose is null)
            yield return New(
                "time-credit-without-estimate",
                "3.1",
                "Credit for time needs an estimate of how long the diagnosis takes. Record the timing.",
                rating
            );
        if (sheet.Timing?.LeftForDiagnosis() <= Timing.ThirtyMinutes)
            yield return New(
                "time-credit-within-30-minutes",
                "3.1",
                "Credit for time needs more than 30 minutes for diagnosis, after the action's share.",
                rating
            );
    }

    private static Advisory New(string code, string section, string message, Rating? about = null) =>
        new(
            string.Join('.', new[] { code, about?.Subtask, about?.Part.Id(), about?.Psf }.OfType<string>()),
            code,
            $"2011 guidance §{section}",
            message,
            about?.Part,
            about?.Psf,
            about?.Subtask
        );
}
