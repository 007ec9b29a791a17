using ClosedXML.Excel;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>Sheets as an Excel workbook.</summary>
internal static class WorkbookExport
{
    // Excel's own limits.
    private const int LongestCell = 32_767;
    private const int MostRows = 1 << 20;

    // Widths, in characters.
    private const int NumberWidth = 10;
    private const int ColumnPadding = 3;
    private const int WidestColumn = 70;

    private const string ScientificFormat = "0.000E+00";

    public static void Write(Stream output, IEnumerable<Sheet> sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var sheet in sheets)
            Fill(workbook.AddWorksheet(sheet.Name), sheet);
        workbook.SaveAs(output);
    }

    private static void Fill(IXLWorksheet target, Sheet sheet)
    {
        var widths = new int[sheet.Header.Count];
        foreach (var (row, values) in sheet.HeaderAndRows().Index())
        {
            if (row >= MostRows)
                throw new TooLargeException($"The sheet {sheet.Name} would have more rows than Excel can hold.");

            foreach (var (column, value) in values.Index())
            {
                if (value is null)
                    continue;

                var width = WriteCell(target.Cell(row + 1, column + 1), value, sheet.Header[column]);
                widths[column] = Math.Max(widths[column], width);
            }
        }

        foreach (var (column, width) in widths.Index())
            target.Column(column + 1).Width = Math.Min(WidestColumn, width + ColumnPadding);
        target.Row(1).Style.Font.Bold = true;
        target.SheetView.FreezeRows(1);
    }

    /// <returns>The width that the cell needs.</returns>
    private static int WriteCell(IXLCell cell, object value, string columnName)
    {
        if (value is double number)
        {
            cell.Value = number;
            if (!HasPlainNumbers(columnName))
                cell.Style.NumberFormat.Format = ScientificFormat;
            return NumberWidth;
        }

        var text = Text.Tidy(value.ToString()!, LongestCell - 1);
        cell.Value = value switch
        {
            int whole => whole,
            long whole => whole,
            _ => KeepLeadingApostrophe(text),
        };
        return text.Length;
    }

    private static bool HasPlainNumbers(string columnName) => columnName is "multiplier" or "start" or "end";

    // The library takes a leading apostrophe for Excel's own text marker and drops it.
    private static string KeepLeadingApostrophe(string text) => text.StartsWith('\'') ? "'" + text : text;
}
