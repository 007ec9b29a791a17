using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>CSV, TSV and delimited text. The delimiter is the one under which a header appears.</summary>
internal static class DelimitedFile
{
    public static void Read(InputFile file, ImportContents into)
    {
        var stated = TextFile
            .Lines(file, countsAsProgress: false)
            .Take(1)
            .Select(line => Cells.Separator(line.Text))
            .FirstOrDefault();
        var found = (stated is null ? ",;\t|" : $"{stated}")
            .Select(delimiter => (Delimiter: delimiter, Header: Table.FindHeader(Rows(file, delimiter, null))))
            .Where(candidate => candidate.Header is not null)
            .OrderByDescending(candidate => candidate.Header!.Value.Table.Columns.Count)
            .FirstOrDefault();
        if (found.Header is var (row, table))
            table.Read(file, file.Name, row.Number, Rows(file, found.Delimiter, into), into);
        else if (file.InZip)
            into.Skipped.Add(file.Name);
        else
            throw file.IsNot("a table of ratings, basic events or cut sets", 1, Table.Expected);
    }

    /// <param name="into">Null while a delimiter is only being tried.</param>
    private static IEnumerable<TableRow> Rows(InputFile file, char delimiter, ImportContents? into)
    {
        string? fault = null;
        using var text = new TextFile(file, countsAsProgress: into is not null);
        if (text.IsLegacy)
            into?.Notes.Add(
                new(
                    file.Name,
                    null,
                    "The file is not Unicode, and was read as Windows-1252. If accented letters look wrong, save it as UTF-8."
                )
            );
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                MaxFieldSize = TextFile.LongestLine,
                // A quote inside a cell that is not quoted, as in 6" pipe, is just text.
                BadDataFound = bad =>
                    fault = bad.Field.TrimStart().StartsWith('"')
                        ? "has a quotation mark that is not closed, or text after the closing one."
                        : fault,
            }
        );
        while (Next(parser, file, tolerant: into is null))
        {
            var cells = Array.ConvertAll(parser.Record ?? [], SpreadsheetText.Unguard);
            yield return new(parser.Row, cells, fault);
            fault = null;
        }
    }

    private static bool Next(CsvParser parser, InputFile file, bool tolerant)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            return tolerant
                ? false
                : throw file.Problem(parser.Row, "A cell goes on without end: a quotation mark is not closed.");
        }
    }
}
