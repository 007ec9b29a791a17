namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>What the first lines of a MAR-D file say about the rest.</summary>
/// <param name="HeadingLine">The first heading, a line that ends in "=". It is 0 if there is none.</param>
/// <param name="Project">The project that the heading names, if it names nothing else.</param>
internal sealed record MarDHead(int HeadingLine, string? Project, char Delimiter)
{
    private const int SampleLines = 50;
    private const int LongestProject = 100;

    public static MarDHead Read(InputFile file, string format, bool needsHeading)
    {
        var lines = TextFile.Lines(file, countsAsProgress: false);
        var sample = lines.Where(line => MarD.Bare(line.Text) is not "").Take(SampleLines).ToList();

        var content = sample.Where(IsContent).ToList();
        if (content.Count == 0)
            throw file.IsNot(format, line: 1, "it is empty.");

        if (FindHeading(content) is { } heading)
            return new MarDHead(heading.Number, ProjectOf(heading), DelimiterOf(sample, heading.Number));
        if (needsHeading)
            throw file.IsNot(format, content[0].Number, "the line that names the project and ends in = is missing.");

        return new MarDHead(HeadingLine: 0, Project: null, DelimiterOf(sample, headingLine: 0));
    }

    private static bool IsContent(TextLine line) =>
        !MarD.IsComment(MarD.Bare(line.Text)) && Cells.Separator(line.Text) is null;

    private static TextLine? FindHeading(List<TextLine> content)
    {
        foreach (var line in content.Take(MarD.MostTitleLines))
        {
            if (MarD.Bare(line.Text).EndsWith('='))
                return line;
        }

        return null;
    }

    private static string? ProjectOf(TextLine heading)
    {
        var beforeEquals = MarD.Bare(heading.Text)[..^1].Trim();
        var hasSeveralFields = beforeEquals.IndexOfAny(MarD.Delimiters) >= 0;
        if (beforeEquals is "" || beforeEquals.Length >= LongestProject || hasSeveralFields)
            return null;

        return Text.Tidy(beforeEquals, LongestProject);
    }

    private static char DelimiterOf(List<TextLine> sample, int headingLine)
    {
        if (Cells.Separator(sample[0].Text) is { } stated)
            return stated;

        var rows = sample.Where(line => line.Number > headingLine);
        var text = string.Concat(rows.Select(line => line.Text.Replace(MarD.Comma, "")));

        // A row has fewer numbers than fields, so decimal commas never outnumber the real delimiter.
        var commas = text.AsSpan().Count(',');
        foreach (var candidate in ";\t")
        {
            var uses = text.AsSpan().Count(candidate);
            if (uses > 0 && uses >= commas)
                return candidate;
        }

        return ',';
    }
}
