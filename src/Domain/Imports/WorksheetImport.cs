namespace Sparhawk.Domain.Imports;

public enum ImportAction
{
    Created,
    Updated,
    Unchanged,
    Kept,
}

/// <summary>What an import does to one analysis. <see cref="ImportAction.Kept"/> means that the file differs and the analyst's work stands.</summary>
public sealed record AnalysisOutcome(
    HfeName Hfe,
    ImportAction Action,
    double? StoredHep,
    double? RecomputedHep,
    ImmutableArray<Change> Differences,
    string? Note
);

/// <summary>Decides what imported worksheets do to a case. They never overwrite an analyst's work.</summary>
public static class WorksheetImport
{
    public static (ImmutableArray<CaseEvent> Events, ImmutableArray<AnalysisOutcome> Outcomes) Plan(
        CaseView view,
        IEnumerable<ImportedWorksheet> worksheets,
        Catalog catalog,
        ImmutableArray<Substitution> rules
    )
    {
        var (events, outcomes) = (new List<CaseEvent>(), new List<AnalysisOutcome>());
        foreach (var imported in worksheets)
        {
            var existing = view.Analyses.GetValueOrDefault(imported.Hfe);
            var (facts, outcome) = Plan(view, existing, imported, catalog.Find(imported.Hfe.Value), rules);
            var stamped = facts
                .Select(fact => new CaseEvent(imported.Hfe, fact with { Origin = Origin.Import }))
                .ToList();
            view = view.After(stamped);
            events.AddRange(stamped);
            outcomes.Add(outcome);
        }
        return ([.. events], [.. outcomes]);
    }

    private static (List<AnalysisFact> Facts, AnalysisOutcome Outcome) Plan(
        CaseView view,
        Analysis? existing,
        ImportedWorksheet imported,
        BasicEvent? basicEvent,
        ImmutableArray<Substitution> rules
    )
    {
        var settings = view.Case.Settings.Method();
        var opened = new AnalysisOpened(
            view.Case.Key,
            imported.Hfe,
            imported.Worksheet.Description is "" ? basicEvent?.Description ?? "" : imported.Worksheet.Description,
            imported.Worksheet.Edition,
            settings
        );
        var current = existing?.Worksheet ?? new Worksheet().Apply(opened);
        var fromPraTool = imported.StoredHep is not null;

        // A file is silent on what its format cannot hold, so that much stays as it is.
        var wanted = imported.Unreadable is not null
            ? current
            : imported.Worksheet with
            {
                Description =
                    imported.Worksheet.Description is "" && current.Description is not ""
                        ? current.Description
                        : opened.Description,
                Settings = current.Settings,
                Timing = current.Timing,
                AdvisoryAnswers = current.AdvisoryAnswers,
                Dependences = fromPraTool
                    ? [.. imported.Worksheet.Dependences.Select(link => Named(link, imported.Hfe, rules, view))]
                    : current.Dependences,
            };
        var record = new WorksheetImported(imported.File, imported.StoredHep, basicEvent?.Notes, imported.Unreadable);
        List<AnalysisFact> edits = [.. WorksheetChanges.FactsToReach(current, wanted)];
        AnalysisOutcome Outcome(ImportAction action, string? note = null) =>
            new(
                existing?.Hfe ?? imported.Hfe,
                action,
                imported.StoredHep,
                imported.Recompute(settings),
                action == ImportAction.Created ? [] : WorksheetChanges.Between(current, wanted),
                imported.Unreadable ?? note
            );

        if (existing is null)
            return ([opened, record, .. edits], Outcome(ImportAction.Created));
        var known = existing.Imported;
        List<AnalysisFact> news =
            fromPraTool
            && (known?.StoredHep, known?.Notes, known?.Unreadable)
                != (record.StoredHep, record.Notes, record.Unreadable)
            && existing.Status == Status.Draft
                ? [record]
                : [];
        if (WorksheetChanges.Between(current, wanted).IsEmpty)
            return (
                news,
                Outcome(
                    imported.Unreadable is not null && current.Category is not null
                        ? ImportAction.Kept
                        : ImportAction.Unchanged
                )
            );
        if (existing.Worked || HasWords(current))
            return (
                news,
                Outcome(
                    ImportAction.Kept,
                    "The analysis holds an analyst's work, so the file's worksheet was not applied."
                )
            );
        return ([.. news, .. edits], Outcome(ImportAction.Updated));
    }

    private static bool HasWords(Worksheet sheet) =>
        sheet.Ratings.Any(rating => rating.Justification is not null || !rating.Evidence.IsEmpty)
        || sheet.Dependences.Any(link => link.Justification is not null)
        || sheet.Category?.Justification is not null
        || sheet.FloorWaiver is not null
        || sheet.Adoption is not null;

    // SAPHIRE's worksheet gives only the level. The rule that puts the event into cut sets says what it depends on.
    private static Assessment Named(Assessment link, HfeName hfe, ImmutableArray<Substitution> rules, CaseView view) =>
        rules.Where(rule => rule.StandIn == hfe).Select(rule => rule.Given).Distinct().ToList() is [var given]
        && DependenceGraph.CycleThrough(hfe, given, view.Analyses.Values) is null
            ? link with
            {
                Predecessor = given,
            }
            : link;
}
