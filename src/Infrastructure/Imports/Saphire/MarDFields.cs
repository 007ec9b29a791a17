namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>Splits a line of MAR-D text into its fields.</summary>
internal static class MarDFields
{
    public static List<string> Split(string line, char delimiter)
    {
        var fields = new List<string>();
        var start = 0;
        while (start <= line.Length)
        {
            var closingQuote = ClosingQuote(line, start, delimiter);
            var end = EndOfField(line, closingQuote ?? start, delimiter);
            var field = closingQuote is null ? line[start..end] : Unquote(line, start, closingQuote.Value);

            fields.Add(field.Trim().Replace(MarD.Comma, ","));
            start = end + 1;
        }

        return fields;
    }

    /// <summary>Null unless the field that starts here is in quotes, from one end to the other.</summary>
    private static int? ClosingQuote(string line, int start, char delimiter)
    {
        // SAPHIRE never quotes, and pads after each comma. So a quote right after a delimiter is a spreadsheet's.
        if (start == line.Length || line[start] != '"')
            return null;

        var quote = line.IndexOf('"', start + 1);
        while (quote >= 0)
        {
            var next = quote + 1;
            if (next == line.Length || line[next] == delimiter)
                return quote;

            var isDoubled = line[next] == '"';
            if (!isDoubled)
                return null;

            quote = line.IndexOf('"', next + 1);
        }

        return null;
    }

    private static int EndOfField(string line, int from, char delimiter)
    {
        var end = line.IndexOf(delimiter, from);

        // The semicolon of *; belongs to the text.
        while (delimiter == ';' && end > from && line[end - 1] == '*')
            end = line.IndexOf(delimiter, end + 1);

        return end < 0 ? line.Length : end;
    }

    private static string Unquote(string line, int openingQuote, int closingQuote)
    {
        var inside = line[(openingQuote + 1)..closingQuote];
        return inside.Replace("\"\"", "\"");
    }
}
