using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>Sheets as an Excel workbook, written row by row.</summary>
internal sealed partial class WorkbookExport
{
    // Excel's own limits.
    private const int LongestCell = 32_767;
    private const int MostRows = 1 << 20;

    // Widths, in characters. They are written ahead of the rows, so they are judged by the first rows alone.
    private const int RowsForWidths = 1_000;
    private const int NumberWidth = 10;
    private const int ColumnPadding = 3;
    private const int WidestColumn = 70;

    private readonly Spreadsheet workbook;
    private readonly StyleId bold;
    private readonly StyleId scientific;

    private WorkbookExport(Spreadsheet workbook)
    {
        this.workbook = workbook;
        bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        scientific = workbook.AddStyle(new Style { Format = NumberFormat.Custom("0.000E+00") });
    }

    // The library has no other way to write. Exports run on threads of their own, which may wait.
    public static void Write(Stream output, IEnumerable<Sheet> sheets) =>
        WriteAsync(output, sheets).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream output, IEnumerable<Sheet> sheets)
    {
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true };
        await using var workbook = await Spreadsheet.CreateNewAsync(new BlockingStream(output), options);
        var export = new WorkbookExport(workbook);
        foreach (var sheet in sheets)
            await export.AddAsync(sheet);
        await workbook.FinishAsync();
    }

    private static WorksheetOptions LayoutOf(Sheet sheet)
    {
        static int WidthOf(object? value) => value is double ? NumberWidth : (value?.ToString()?.Length ?? 0);

        var firstRows = sheet.HeaderAndRows().Take(RowsForWidths).ToList();
        var layout = new WorksheetOptions { FrozenRows = 1 };
        for (var column = 0; column < sheet.Header.Count; column++)
        {
            var widest = firstRows.Max(row => WidthOf(row.ElementAtOrDefault(column)));
            layout.Column(column + 1).Width = Math.Min(WidestColumn, widest + ColumnPadding);
        }
        return layout;
    }

    private static bool HasPlainNumbers(string columnName) => columnName is "multiplier" or "start" or "end";

    private static string TextOf(object value)
    {
        var text = Text.Tidy(value.ToString()!, LongestCell - 1);
        return text.Contains("_x") ? LooksEscaped().Replace(text, "_x005F_") : text;
    }

    /// <summary>In a workbook, _x0041_ stands for "A". Text that looks like that has its underscore escaped.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LooksEscaped();

    private async Task AddAsync(Sheet sheet)
    {
        await workbook.StartWorksheetAsync(sheet.Name, LayoutOf(sheet));
        await workbook.AddHeaderRowAsync(sheet.Header.ToArray(), bold);

        var numberStyles = sheet.Header.Select(name => HasPlainNumbers(name) ? null : scientific).ToArray();
        var cells = new StyledCell[sheet.Header.Count];
        foreach (var row in sheet.Rows)
        {
            if (workbook.NextRowNumber > MostRows)
                throw new TooLargeException($"The sheet {sheet.Name} would have more rows than Excel can hold.");

            for (var column = 0; column < row.Length; column++)
                cells[column] = CellOf(row[column], numberStyles[column]);
            await workbook.AddRowAsync(cells.AsMemory(0, row.Length));
        }
    }

    private static StyledCell CellOf(object? value, StyleId? numberStyle) =>
        value switch
        {
            null => default,
            double number => new StyledCell(number, numberStyle),
            int whole => new StyledCell(whole, styleId: null),
            long whole => new StyledCell(whole, styleId: null),
            _ => new StyledCell(TextOf(value), styleId: null),
        };
}
