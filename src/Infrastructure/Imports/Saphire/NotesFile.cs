using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.BEN: each event's notes, in RTF, brought in as plain text.</summary>
internal static partial class NotesFile
{
    private const int LongestNote = 1 << 20,
        DeepestRtf = 100;

    static NotesFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static void Read(InputFile file, ImportContents into)
    {
        const string Format = "a SAPHIRE .BEN file";
        (string? name, var start, var titles, var blocks, var note) = (null, 0, 0, 0, new StringBuilder());
        void End()
        {
            if (name is not null && PlainText(note.ToString(), file, start, into) is not "" and var text)
                BasicEventFiles.Add(file, start, into, new(name) { Notes = text });
            (name, note.Length) = (null, 0);
        }

        foreach (var (number, line) in TextFile.Lines(file))
        {
            var bare = MarD.Bare(line);
            if (MarD.IsEndOfBlock(bare))
                End();
            else if (name is not null && note.Length < LongestNote)
                note.AppendLine(line);
            else if (name is not null || bare is "" || bare[0] == '*')
                continue;
            else if (bare.EndsWith('=') && bare[..^1].Split(',', ';', '\t') is [_, var second, ..])
            {
                (start, blocks) = (number, blocks + 1);
                into.Problems.Try(file.Name, number, () => name = Cells.EventName(second.Trim('"')));
            }
            else if (blocks > 0)
                throw file.Problem(number, "A note must start with a line of the form: project, event=");
            else if (++titles > 10)
                break;
        }
        End();
        if (blocks == 0 && titles > 0)
            throw file.IsNot(Format, 1, "no note starts with a line of the form: project, event=");
    }

    private static string PlainText(string note, InputFile file, int line, ImportContents into)
    {
        // SAPHIRE puts a marker byte before some notes.
        if (note.IndexOf(@"{\rtf", StringComparison.OrdinalIgnoreCase) is not (>= 0 and var start))
            return Text.Tidy(note.Trim().TrimStart('ÿ').ReplaceLineEndings("\n"), Text.MaxProse);
        // Some notes leave their groups open.
        var (depth, deepest) = (0, 0);
        foreach (var c in Escapes().Replace(note, ""))
            deepest = Math.Max(
                deepest,
                depth = Math.Max(
                    0,
                    depth
                        + (
                            c == '{' ? 1
                            : c == '}' ? -1
                            : 0
                        )
                )
            );
        try
        {
            // The converter recurses on groups, and sizes a buffer by a \bin count that it has not checked.
            if (deepest > DeepestRtf || note.Contains(@"\bin"))
                throw new FormatException();
            var html = RtfPipe.Rtf.ToHtml(Mended(note[start..].TrimEnd()) + new string('}', depth));
            return Text.Tidy(
                WebUtility.HtmlDecode(Tags().Replace(Breaks().Replace(html, "\n"), "")).Replace('\u00A0', ' '),
                Text.MaxProse
            );
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            into.Notes.Add(new(file.Name, line, "This note's RTF could not be converted, so it is kept as it stands."));
            return Text.Tidy(note[start..], Text.MaxProse);
        }
    }

    // From some notes SAPHIRE has struck every \par. That leaves the d of each \pard behind, and bare line ends between paragraphs.
    private static string Mended(string rtf) =>
        rtf.Contains(@"\par") ? rtf : StrayD().Replace(rtf, @"\pard").ReplaceLineEndings("\\par\n");

    [GeneratedRegex(@"(?<=^|\\uc[0-9])d(?=\\)", RegexOptions.Multiline)]
    private static partial Regex StrayD();

    [GeneratedRegex(@"\\[\\{}]")]
    private static partial Regex Escapes();

    [GeneratedRegex("</(p|li|tr|div)>|<br[^>]*>", RegexOptions.NonBacktracking)]
    private static partial Regex Breaks();

    [GeneratedRegex("<[^>]*>", RegexOptions.NonBacktracking)]
    private static partial Regex Tags();
}
