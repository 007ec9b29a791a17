using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>A table to write. A double or an int is a number, and anything else is text, which never becomes a formula.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<string> Header, IEnumerable<object?[]> Rows);

internal static class SheetFiles
{
    private const int LongestCell = 32_767,
        MostRows = 1 << 20;

    private static readonly System.Buffers.SearchValues<char> NeedQuotes = System.Buffers.SearchValues.Create(
        ",;\t\"\r\n"
    );

    public static Download Csv(string name, Sheet sheet) =>
        new(
            name,
            "text/csv; charset=utf-8",
            PrivateFiles.Scratch(output =>
            {
                // Excel takes a CSV file for UTF-8 only if it has the mark. It also splits on semicolons in some countries, hence those quotes.
                using var text = new StreamWriter(output, new UTF8Encoding(true), leaveOpen: true);
                using var csv = new CsvWriter(
                    text,
                    new CsvConfiguration(CultureInfo.InvariantCulture)
                    {
                        ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
                    }
                );
                foreach (var row in sheet.Rows.Prepend([.. sheet.Header]))
                {
                    foreach (var cell in row)
                        csv.WriteField(
                            cell is double or int or long
                                ? cell.ToString()
                                : SpreadsheetText.Guard(cell?.ToString() ?? "")
                        );
                    csv.NextRecord();
                }
            })
        );

    public static Download Workbook(string name, IEnumerable<Sheet> sheets) =>
        new(
            name,
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            PrivateFiles.Scratch(output =>
            {
                using var workbook = new XLWorkbook();
                foreach (var sheet in sheets)
                    Fill(workbook.AddWorksheet(sheet.Name), sheet);
                workbook.SaveAs(output);
            })
        );

    private static void Fill(IXLWorksheet target, Sheet sheet)
    {
        var widths = new int[sheet.Header.Count];
        foreach (var (r, row) in sheet.Rows.Prepend([.. sheet.Header]).Index())
        {
            if (r >= MostRows)
                throw new TooLargeException($"The sheet {sheet.Name} would have more rows than Excel can hold.");
            foreach (var (c, value) in row.Index().Where(cell => cell.Item is not null))
            {
                var cell = target.Cell(r + 1, c + 1);
                var text = Text.Tidy(value!.ToString()!, LongestCell - 1);
                // The library takes a leading apostrophe for Excel's own text marker and drops it.
                cell.Value = value switch
                {
                    double number => number,
                    int whole => whole,
                    long whole => whole,
                    _ => text.StartsWith('\'') ? "'" + text : text,
                };
                if (value is double && sheet.Header[c] is not ("multiplier" or "start" or "end"))
                    cell.Style.NumberFormat.Format = "0.000E+00";
                widths[c] = Math.Max(widths[c], value is double ? 10 : text.Length);
            }
        }
        foreach (var (c, width) in widths.Index())
            target.Column(c + 1).Width = Math.Min(70, width + 3);
        target.Row(1).Style.Font.Bold = true;
        target.SheetView.FreezeRows(1);
    }
}
