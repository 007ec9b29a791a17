namespace Sparhawk.Domain.Analyses;

public sealed record Change(string What, string? Before, string? After);

/// <summary>How two worksheets differ: in words for a reader, and as the events that lead from one to the other.</summary>
public static class WorksheetChanges
{
    public static ImmutableArray<Change> Between(Worksheet before, Worksheet after)
    {
        var (was, now) = (Statements(before).ToDictionary(), Statements(after).ToDictionary());
        return
        [
            .. now
                .Keys.Union(was.Keys)
                .Select(what => new Change(what, was.GetValueOrDefault(what), now.GetValueOrDefault(what)))
                .Where(c => c.Before != c.After),
        ];
    }

    /// <summary>Leaves the settings alone: they are the case's.</summary>
    public static IEnumerable<AnalysisFact> FactsToReach(Worksheet from, Worksheet to)
    {
        if (from.Description != to.Description)
            yield return new AnalysisDescribed(to.Description);
        if (from.Adoption is not null && to.Adoption is null)
            yield return new AggregateDropped();
        var stale = from.Ratings.RemoveAll(r =>
            from.Edition == to.Edition && to.RatingOf(r.Part, r.Psf, r.Subtask) is not null
        );
        foreach (var rating in stale)
            yield return new PsfUnrated(rating.Part, rating.Psf, rating.Subtask);
        if (to.Category is { } category && (from.Edition != to.Edition || !Json.Same(from.Category, category)))
            yield return new Categorized(
                category.Parts,
                category.Mode,
                to.Edition,
                category.Justification,
                category.PreInitiator
            );
        if (from.Timing != to.Timing)
            yield return new TimingRecorded(to.Timing);
        if (!from.Subtasks.SequenceEqual(to.Subtasks))
            yield return new SubtasksDefined(to.Subtasks);
        foreach (
            var rating in to.Ratings.Where(r =>
                from.Edition != to.Edition || !r.SaysTheSameAs(from.RatingOf(r.Part, r.Psf, r.Subtask))
            )
        )
            yield return PsfRated.From(rating);
        foreach (var gone in from.Dependences.Where(d => to.DependenceOn(d.Predecessor) is null))
            yield return new DependenceRemoved(gone.Predecessor);
        foreach (var link in to.Dependences.Where(d => !Json.Same(d, from.DependenceOn(d.Predecessor))))
            yield return DependenceAssessed.From(link);
        if (from.FloorWaiver != to.FloorWaiver)
            yield return to.FloorWaiver is null ? new FloorRestored() : new FloorWaived(to.FloorWaiver);
        if (to.Adoption is not null && from.Adoption != to.Adoption)
            yield return new AggregateAdopted(to.Adoption.Aggregate, to.Adoption.Justification);
        foreach (var answer in to.AdvisoryAnswers.Except(from.AdvisoryAnswers))
            yield return new AdvisoryAnswered(answer.Advisory, answer.Text);
    }

    public static string Place(Part? part, string psf, string? subtask) =>
        $"{part?.Id()} {psf.Replace('-', ' ')}{(subtask is null ? "" : $" of subtask {subtask}")}".Trim();

    public static string Words(Timing timing) =>
        $"window {timing.Window} min, cue at {timing.Delay}, diagnosis {timing.Diagnose?.ToString() ?? "not estimated"}, action {timing.Act}";

    public static string Words(DependenceAnswers answers) =>
        $"{(answers.SameCrew ? "same" : "different")} crew, {(answers.CloseInTime ? "close" : "not close")} in time, "
        + $"{(answers.SameLocation ? "same" : "different")} location, {(answers.AdditionalCues ? "additional" : "no additional")} cues";

    private static IEnumerable<(string What, string? Value)> Statements(Worksheet sheet)
    {
        yield return ("description", sheet.Description is "" ? null : sheet.Description);
        yield return ("edition", sheet.Edition);
        yield return ("settings", $"{sheet.Settings.Adjustment.Id()}, {sheet.Settings.Combine.Id()}");
        if (sheet.Category is { } category)
        {
            yield return (
                "category",
                $"{string.Join(" and ", category.Parts.Select(Kebab.Id))}, {category.Mode.Words()}{(category.PreInitiator ? ", pre-initiator" : "")}"
            );
            yield return ("category justification", category.Justification?.Value);
        }
        yield return ("timing", sheet.Timing is null ? null : Words(sheet.Timing));
        foreach (var subtask in sheet.Subtasks)
            yield return ($"subtask {subtask.Id}", $"{subtask.Name}, {subtask.Start} to {subtask.End} min");
        foreach (var rating in sheet.LiveRatings())
        {
            var place = Place(rating.Part, rating.Psf, rating.Subtask);
            yield return (place, rating.Level + (rating.Multiplier is { } picked ? $" (×{picked})" : ""));
            yield return ($"{place}: justification", rating.Justification?.Value);
            yield return ($"{place}: evidence", rating.Evidence.IsEmpty ? null : string.Join("\n", rating.Evidence));
        }
        foreach (var link in sheet.Dependences)
        {
            var place = $"dependence on {link.Predecessor.Key}";
            yield return (place, link.Level.Id() + (link.Answers is null ? "" : $" ({Words(link.Answers)})"));
            yield return ($"{place}: justification", link.Justification?.Value);
            yield return (
                $"{place}: second checker",
                link.SecondChecker is { } checker
                    ? $"error {checker.ErrorInSeries}, at least {checker.Minimum().Id()}"
                    : null
            );
            yield return (
                $"{place}: exempt sequences",
                link.ExemptSequences.IsEmpty ? null : string.Join(", ", link.ExemptSequences)
            );
        }
        yield return ("floor waiver", sheet.FloorWaiver?.Value);
        yield return (
            "adopted aggregate",
            sheet.Adoption is { } adoption ? $"{adoption.Aggregate.Id()}: {adoption.Justification}" : null
        );
        foreach (var answer in sheet.AdvisoryAnswers)
            yield return ($"answer to {answer.Advisory}", answer.Text.Value);
    }
}
