using Sparhawk.Infrastructure.Imports.Tables;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>A case as tables. The ratings table is the one that imports read, with every column that decides an HEP.</summary>
internal static class CaseSheets
{
    public static IEnumerable<Sheet> All(ExportSource source) =>
        [Analyses(source), Ratings(source), Dependence(source), Combinations(source), History(source), About(source)];

    public static Sheet Ratings(ExportSource source) =>
        Stamped(
            source,
            "Ratings",
            [
                "hfe",
                "part",
                "psf",
                "level",
                "justification",
                "description",
                "evidence",
                "multiplier",
                "mode",
                "edition",
                "category justification",
                "floor waiver",
                "subtask",
                "subtask name",
                "start",
                "end",
                "aggregate",
                "aggregate justification",
                "status",
            ],
            from exported in source.Sheets()
            let sheet = exported.Worksheet
            from subtask in sheet.Subtasks.Prepend(null)
            from slot in sheet.Slots(subtask?.Id)
            let picks = slot.Rating is not null
                && slot.Psf.FindLevel(slot.Rating.Level)!.RangeFor(slot.Part, sheet.Category!.Mode) is not null
            select new object?[]
            {
                exported.Hfe,
                slot.Part.Id(),
                slot.Psf.Id,
                slot.Rating?.Level ?? RatingsTable.NotRated,
                slot.Rating?.Justification,
                sheet.Description,
                string.Join('\n', slot.Rating?.Evidence ?? []),
                picks ? slot.Rating!.Multiplier : null,
                sheet.Category!.Mode.Id(),
                sheet.Edition,
                sheet.Category!.Justification,
                sheet.FloorWaiver,
                subtask?.Id,
                subtask?.Name,
                subtask?.Start,
                subtask?.End,
                sheet.Adoption?.Aggregate.Id(),
                sheet.Adoption?.Justification,
                exported.Status,
            }
        );

    public static Sheet CutSets(ExportSource source, CutSetRanking ranking, CancellationToken cancel) =>
        Stamped(
            source,
            "Cut sets",
            ["id", "group", "initiator", "events", "joint hep", "joint hep before floor", "value"],
            ranking
                .From(0)
                .Select(row =>
                {
                    cancel.ThrowIfCancellationRequested();
                    return new object?[]
                    {
                        row.Id,
                        row.Group,
                        row.Initiator,
                        string.Join(" * ", row.Events),
                        row.JointHep,
                        row.JointHepBeforeFloor,
                        row.Value,
                    };
                })
        );

    private static Sheet Analyses(ExportSource source) =>
        Stamped(
            source,
            "Analyses",
            [
                "hfe",
                "description",
                "status",
                "revision",
                "hep",
                "diagnosis hep",
                "action hep",
                "before floor",
                "5th percentile",
                "95th percentile",
                "imported hep",
                "edition",
                "adjustment",
                "combine",
            ],
            from exported in source.Sheets()
            let sheet = exported.Worksheet
            let result = source.Basis == Basis.Imported ? null : sheet.Quantify()
            let spread = Uncertainty.Of(exported.Hep)
            select new object?[]
            {
                exported.Hfe,
                sheet.Description,
                exported.Status,
                exported.Revision,
                exported.Hep,
                result?.Diagnosis?.Hep,
                result?.Action?.Hep,
                result?.BeforeFloor,
                spread.P05,
                spread.P95,
                source.Catalog.Find(exported.Hfe.Value)?.Probability,
                sheet.Edition,
                result is null ? null : sheet.Settings.Adjustment.Id(),
                result is null ? null : sheet.Settings.Combine.Id(),
            }
        );

    private static Sheet Dependence(ExportSource source) =>
        Stamped(
            source,
            "Dependence",
            ["hfe", "predecessor", "dependence", "conditional hep", "answers", "exempt sequences", "justification"],
            from exported in source.Sheets()
            from link in exported.Worksheet.Dependences
            select new object?[]
            {
                exported.Hfe,
                link.Predecessor,
                link.Level.Id(),
                source.Basis == Basis.Imported ? exported.Hep : link.Level.Conditional(exported.Hep),
                link.Answers is null ? null : WorksheetChanges.Words(link.Answers),
                string.Join(", ", link.ExemptSequences),
                link.Justification,
            }
        );

    private static Sheet Combinations(ExportSource source) =>
        Stamped(
            source,
            "Combinations",
            [
                "list",
                "hfes",
                "number of cut sets",
                "independent hep",
                "joint hep before floor",
                "joint hep",
                "floor",
                "value",
                "share of total",
                "unassessed pairs",
            ],
            from list in source.Lists
            from c in Combination.All(list.Results, list.Results.Valuation)
            select new object?[]
            {
                list.List.Name,
                string.Join(" * ", c.Hfes),
                c.CutSets,
                c.IndependentHep,
                c.JointHepBeforeFloor,
                c.JointHep,
                c.Waived ? "waived"
                : c.Floored ? "binds"
                : null,
                c.Value,
                c.Share,
                c.UnassessedPairs.Length,
            }
        );

    private static Sheet History(ExportSource source)
    {
        IEnumerable<object?[]> Rows()
        {
            CaseView? view = null;
            foreach (var entry in source.Timeline.Entries)
            {
                view = CaseView.Evolve(view, entry.Event);
                var (analysis, fact) = (entry.Event.Hfe is { } hfe ? view.Analyses[hfe] : null, entry.Event.Fact);
                yield return
                [
                    entry.Sequence,
                    fact.At.Iso(),
                    fact.By,
                    analysis?.Hfe,
                    fact.TypeName(),
                    fact.Describe(),
                    fact.Why(),
                    analysis?.Hep,
                ];
            }
        }

        return new("History", ["sequence", "at", "by", "hfe", "type", "what", "why", "hep after"], Rows());
    }

    private static Sheet About(ExportSource source) =>
        new(
            "About",
            ["item", "value"],
            [
                ["source", source.Stamp],
                ["title", source.View.Case.Details.Title],
                ["plant", source.View.Case.Details.Plant],
                ["chain head", source.Timeline.Entries[^1].Hash],
                .. source
                    .Lists.Where(list => list.List.HasTotal)
                    .Select(list => new object?[] { $"total of {list.List.Name}", list.Results.Total }),
            ]
        );

    // On every row, since rows get sorted, filtered and pasted elsewhere.
    private static Sheet Stamped(ExportSource source, string name, string[] header, IEnumerable<object?[]> rows)
    {
        object?[] stamp = [source.Basis.Id(), source.AsOf.Iso()];
        return new(name, [.. header, "basis", "as of"], rows.Select(row => (object?[])[.. row, .. stamp]));
    }
}
