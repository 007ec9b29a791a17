namespace Sparhawk.Infrastructure.Imports.Saphire;

internal enum RowKind
{
    Data,
    Comment,
    EndOfBlock,
}

internal sealed record MarDRow(int Line, RowKind Kind, IReadOnlyList<string> Fields)
{
    public string this[int index] => index < Fields.Count ? Fields[index] : "";

    /// <summary>Leaves out the empty fields that a spreadsheet pads a row with.</summary>
    public int Width => Fields.Reverse().SkipWhile(text => text is "").Count();
}

/// <summary>SAPHIRE's MAR-D text, as it writes it and as a spreadsheet saves it again.</summary>
internal static class MarD
{
    public const string EndOfBlock = "^EOS",
        Comma = "*;";

    private const int MostTitleLines = 10;

    /// <summary>Whether a row is of the analysis type that Sparhawk takes. Some rows name none.</summary>
    public static bool IsRandom(string type) =>
        type is "" || type.StartsWith("RANDOM", StringComparison.OrdinalIgnoreCase);

    /// <summary>A line without the padding, delimiters and quotes that a spreadsheet leaves around a single cell.</summary>
    public static string Bare(string line) => line.AsSpan().Trim().TrimEnd(",; \t").Trim('"').Trim().ToString();

    public static bool IsEndOfBlock(string bare) => bare.Equals(EndOfBlock, StringComparison.OrdinalIgnoreCase);

    /// <summary>The rows after the first heading, which is a line that ends in "=". What stands above it is a title.</summary>
    /// <param name="needsHeading">For files whose rows alone would not tell them from any other text.</param>
    /// <param name="keepHeadings">For files whose every block has a heading that is itself data.</param>
    public static IEnumerable<MarDRow> Rows(
        InputFile file,
        string format,
        bool needsHeading,
        ImportContents into,
        bool keepHeadings = false
    )
    {
        var head = TextFile
            .Lines(file, countsAsProgress: false)
            .Where(line => Bare(line.Text) is not "")
            .Take(50)
            .ToList();
        var data = head.Where(line => !Bare(line.Text).StartsWith('*') && Cells.Separator(line.Text) is null).ToList();
        var heading = data.Take(MostTitleLines).FirstOrDefault(line => Bare(line.Text).EndsWith('='));
        if (data.Count == 0)
            throw file.IsNot(format, 1, "it is empty.");
        if (heading.Text is null && needsHeading)
            throw file.IsNot(format, data[0].Number, "the line that names the project and ends in = is missing.");
        if (
            heading.Text is not null
            && Bare(heading.Text)[..^1].Trim() is { Length: > 0 and < 100 } project
            && project.IndexOfAny([',', ';', '\t']) < 0
        )
            into.Project = Text.Tidy(project, 100);

        var sample = string.Concat(
            head.Where(line => line.Number > heading.Number).Select(line => line.Text.Replace(Comma, ""))
        );
        var delimiter = head.Select(line => Cells.Separator(line.Text)).FirstOrDefault() ?? Delimiter(sample);

        foreach (var (number, text) in TextFile.Lines(file))
        {
            var bare = Bare(text);
            if (bare is "" || Cells.Separator(text) is not null)
                continue;
            if (bare[0] == '*')
                yield return new(number, RowKind.Comment, Split(text.TrimStart(' ', '*'), delimiter));
            else if (keepHeadings || number > heading.Number)
                yield return IsEndOfBlock(bare)
                    ? new(number, RowKind.EndOfBlock, [])
                    : new(number, RowKind.Data, Split(text, delimiter));
        }
    }

    public static List<string> Split(string line, char delimiter)
    {
        var fields = new List<string>();
        for (var at = 0; at <= line.Length; )
        {
            // SAPHIRE never quotes, and pads after each comma. So a quote right after a delimiter is a spreadsheet's.
            var close = at < line.Length && line[at] == '"' ? ClosingQuote(line, at, delimiter) : -1;
            var end = line.IndexOf(delimiter, Math.Max(at, close));
            while (delimiter == ';' && end > at && line[end - 1] == '*')
                end = line.IndexOf(delimiter, end + 1);
            end = end < 0 ? line.Length : end;
            fields.Add(
                (close < 0 ? line[at..end] : line[(at + 1)..close].Replace("\"\"", "\"")).Trim().Replace(Comma, ",")
            );
            at = end + 1;
        }
        return fields;
    }

    // A row has fewer numbers than fields, so decimal commas never outnumber the real delimiter.
    private static char Delimiter(string sample) =>
        ";\t"
            .Where(c => sample.Count(other => other == c) >= Math.Max(1, sample.Count(other => other == ',')))
            .DefaultIfEmpty(',')
            .First();

    private static int ClosingQuote(string line, int open, char delimiter)
    {
        for (var i = line.IndexOf('"', open + 1); i >= 0; i = line.IndexOf('"', i + 2))
        {
            if (i + 1 == line.Length || line[i + 1] == delimiter)
                return i;
            if (line[i + 1] != '"')
                break;
        }
        return -1;
    }
}
