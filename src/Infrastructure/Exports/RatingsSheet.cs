using Sparhawk.Infrastructure.Imports.Tables;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>The table of ratings that imports read, with every column that decides an HEP.</summary>
internal static class RatingsSheet
{
    private static readonly Column<Row>[] Columns =
    [
        new("hfe", row => row.Exported.Hfe),
        new("part", row => row.Part.Id()),
        new("psf", row => row.Psf.Id),
        new("level", row => row.Rating?.Level ?? RatingsTable.NotRated),
        new("justification", row => row.Rating?.Justification),
        new("description", row => row.Worksheet.Description),
        new("evidence", row => string.Join('\n', row.Rating?.Evidence ?? [])),
        new("multiplier", row => PickedMultiplier(row)),
        new("mode", row => row.Category.Mode.Id()),
        new("edition", row => row.Worksheet.Edition),
        new("category justification", row => row.Category.Justification),
        new("floor waiver", row => row.Worksheet.FloorWaiver),
        new("subtask", row => row.Subtask?.Id),
        new("subtask name", row => row.Subtask?.Name),
        new("start", row => row.Subtask?.Start),
        new("end", row => row.Subtask?.End),
        new("aggregate", row => row.Worksheet.Adoption?.Aggregate.Id()),
        new("aggregate justification", row => row.Worksheet.Adoption?.Justification),
        new("status", row => row.Exported.Status),
    ];

    public static Sheet Of(ExportSource source) =>
        Sheet.Stamped(source, "Ratings", Columns, source.Sheets().SelectMany(RowsOf));

    private static IEnumerable<Row> RowsOf(ExportedSheet exported)
    {
        // No subtask stands for the whole HFE, which comes first.
        foreach (var subtask in exported.Worksheet.Subtasks.Prepend(null))
        {
            foreach (var (part, psf, rating) in exported.Worksheet.Slots(subtask?.Id))
                yield return new Row(Exported: exported, Subtask: subtask, Part: part, Psf: psf, Rating: rating);
        }
    }

    /// <summary>Only a level with a range has a multiplier that the analyst picks.</summary>
    private static double? PickedMultiplier(Row row)
    {
        if (row.Rating is null)
            return null;

        var level = row.Psf.FindLevel(row.Rating.Level)!;
        var range = level.RangeFor(row.Part, row.Category.Mode);
        return range is null ? null : row.Rating.Multiplier;
    }

    private sealed record Row(ExportedSheet Exported, Subtask? Subtask, Part Part, Psf Psf, Rating? Rating)
    {
        public Worksheet Worksheet => Exported.Worksheet;

        // A worksheet with no category has no parts, and so no rows.
        public Category Category => Worksheet.Category!;
    }
}
