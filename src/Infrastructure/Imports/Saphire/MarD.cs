namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>SAPHIRE's MAR-D text, as it writes it and as a spreadsheet saves it again.</summary>
internal static class MarD
{
    public const string EndOfBlock = "^EOS";

    /// <summary>What stands for a comma inside a field.</summary>
    public const string Comma = "*;";

    public const int MostTitleLines = 10;

    /// <summary>SAPHIRE's own delimiter, and those that a spreadsheet may save in its place.</summary>
    public static readonly char[] Delimiters = [',', ';', '\t'];

    /// <summary>Whether a row is of the analysis type that Sparhawk takes. Some rows name none.</summary>
    public static bool IsRandom(string type) =>
        type is "" || type.StartsWith("RANDOM", StringComparison.OrdinalIgnoreCase);

    /// <summary>A line without the padding, delimiters and quotes that a spreadsheet leaves around one cell.</summary>
    public static string Bare(string line)
    {
        var cell = line.AsSpan().Trim().TrimEnd(",; \t");
        return cell.Trim('"').Trim().ToString();
    }

    public static bool IsComment(string line) => line.StartsWith('*');

    public static bool IsEndOfBlock(string bare) => bare.Equals(EndOfBlock, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The rows after the first heading, which is a line that ends in "=". What stands above it is a title.
    /// </summary>
    /// <param name="into">Takes the project that the heading names.</param>
    /// <param name="needsHeading">For files whose rows alone would not tell them from any other text.</param>
    /// <param name="keepHeadings">For files whose every block has a heading that is itself data.</param>
    public static IEnumerable<MarDRow> Rows(
        InputFile file,
        string format,
        ImportContents into,
        bool needsHeading = false,
        bool keepHeadings = false
    )
    {
        var head = MarDHead.Read(file, format, needsHeading);
        if (head.Project is not null)
            into.Project = head.Project;

        foreach (var (number, text) in TextFile.Lines(file))
        {
            var bare = Bare(text);
            if (bare is "" || Cells.Separator(text) is not null)
                continue;

            if (IsComment(bare))
            {
                var comment = text.TrimStart(' ', '*');
                yield return new MarDRow(number, RowKind.Comment, MarDFields.Split(comment, head.Delimiter));
                continue;
            }

            if (number <= head.HeadingLine && !keepHeadings)
                continue;

            if (IsEndOfBlock(bare))
                yield return new MarDRow(number, RowKind.EndOfBlock, Fields: []);
            else
                yield return new MarDRow(number, RowKind.Data, MarDFields.Split(text, head.Delimiter));
        }
    }
}
