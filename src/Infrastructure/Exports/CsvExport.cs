using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>One sheet as a CSV file that Excel opens as it is.</summary>
internal static class CsvExport
{
    // Excel splits on semicolons in some countries, hence the quotes for those.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Stream output, Sheet sheet)
    {
        // Excel takes a CSV file for UTF-8 only if it has the byte order mark.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
        };

        using var text = new StreamWriter(output, encoding, leaveOpen: true);
        using var csv = new CsvWriter(text, configuration);
        foreach (var row in sheet.HeaderAndRows())
        {
            foreach (var cell in row)
                csv.WriteField(FieldOf(cell));
            csv.NextRecord();
        }
    }

    private static string FieldOf(object? cell)
    {
        var text = cell?.ToString() ?? "";
        var isNumber = cell is double or int or long;
        return isNumber ? text : SpreadsheetText.Guard(text);
    }
}
