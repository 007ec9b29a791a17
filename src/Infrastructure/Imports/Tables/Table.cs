using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports.Tables;

internal enum TableKind
{
    Ratings,
    BasicEvents,
    CutSets,
}

/// <summary>A row of cells. <see cref="Fault"/> is set where the file's own syntax spoils it.</summary>
internal sealed record TableRow(int Number, IReadOnlyList<string> Cells, string? Fault = null)
{
    public bool IsBlank => Fault is null && Cells.All(string.IsNullOrWhiteSpace);
}

/// <summary>One of the three tables, recognised by its header in any order and letter case.</summary>
internal sealed partial class Table
{
    public const int MostTitleRows = 30;

    public const string Expected =
        "no row is a header that Sparhawk knows. It needs hfe, part, psf and level; or name and probability; or events.";

    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["prob"] = "probability",
        ["desc"] = "description",
        ["hfename"] = "hfe",
        ["cutset"] = "events",
    };

    private readonly List<string> columns;

    private Table(TableKind kind, List<string> columns) => (Kind, this.columns) = (kind, columns);

    public TableKind Kind { get; }

    public IReadOnlyList<string> Columns => columns;

    public static Table? Recognize(TableRow row)
    {
        var names = row
            .Cells.Select(Text.Fold)
            .Select(name => Aliases.GetValueOrDefault(name, name))
            .Reverse()
            .SkipWhile(name => name is "")
            .Reverse()
            .ToList();
        // A title such as "Cut set" or "Events, rev. 3" must not pass for a header, and nor must a header split by the wrong delimiter.
        if (row.Cells.Any(cell => cell.AsSpan().Trim().ContainsAny(",;\t|")))
            return null;
        bool Has(params string[] wanted) => wanted.All(names.Contains);
        return Has("hfe", "part", "psf", "level") ? new(TableKind.Ratings, names)
            : Has("name", "probability") ? new(TableKind.BasicEvents, names)
            : names.Any(IsEventColumn) ? new(TableKind.CutSets, names)
            : null;
    }

    public static bool IsEventColumn(string name) => EventColumn().IsMatch(name);

    /// <summary>The header among a sheet's first rows. A lone "Events" may be a title, so a wider header below it wins.</summary>
    public static (TableRow Row, Table Table)? FindHeader(IEnumerable<TableRow> rows) =>
        rows.Where(row => !row.IsBlank)
            .Take(MostTitleRows)
            .Select(row => (Row: row, Table: Recognize(row)))
            .Where(found => found.Table is not null)
            .Select(found => ((TableRow Row, Table Table)?)found!)
            .OrderBy(found => found!.Value.Table.columns.Count == 1)
            .FirstOrDefault();

    /// <summary>Reads the rows below the header. <paramref name="source"/> is the file, with the sheet where there is one.</summary>
    public void Read(InputFile file, string source, int headerRow, IEnumerable<TableRow> rows, ImportContents into)
    {
        if (
            columns
                .Where(name => name is not "" && !IsEventColumn(name))
                .CountBy(name => name)
                .FirstOrDefault(count => count.Value > 1)
                .Key is
            { } twice
        )
            throw new BadFileException(source, headerRow, $"The column {Text.Quote(twice)} is there twice.");
        ITableReader reader = Kind switch
        {
            TableKind.Ratings => new RatingsTable(source, this, into),
            TableKind.BasicEvents => new BasicEventsTable(file, this, into),
            _ => new CutSetsTable(file, source, this, into),
        };
        var count = 0;
        foreach (var row in rows.Where(row => row.Number > headerRow && !row.IsBlank))
        {
            // Some programs repeat the header on each page.
            if (
                Text.Fold(row.Cells is [var cell, ..] ? cell : "") == columns[0]
                && Recognize(row)?.columns.SequenceEqual(columns) == true
            )
                continue;
            if (++count > ListBuilder.MostEvents && Kind != TableKind.CutSets)
                throw file.TooLarge(row.Number, $"This table may have {ListBuilder.MostEvents:N0} rows.");
            into.Problems.Try(source, row.Number, () =>
            {
                if (row.Fault is not null)
                    throw new BadInputException("row", row.Fault);
                if (
                    !IsEventColumn(columns[^1])
                    && row.Cells.Skip(columns.Count).Any(extra => !string.IsNullOrWhiteSpace(extra))
                )
                    throw new BadInputException(
                        "row",
                        "has more cells than the header. Text or a decimal comma that holds the delimiter must be in quotes."
                    );
                reader.Add(row);
            });
        }
        if (count == 0)
            into.Notes.Add(new(source, headerRow, "The table has a header and no rows."));
        else
            reader.Finish();
    }

    /// <summary>Null for a blank cell, and for a column that the table does not have.</summary>
    public string? Cell(TableRow row, string column) =>
        columns.IndexOf(column) is >= 0 and var index
        && index < row.Cells.Count
        && row.Cells[index].Trim() is not "" and var text
            ? text
            : null;

    [GeneratedRegex("^(basic)?events?[0-9]*$")]
    private static partial Regex EventColumn();
}

internal interface ITableReader
{
    void Add(TableRow row);

    void Finish();
}
