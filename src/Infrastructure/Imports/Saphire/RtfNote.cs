using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>Turns the RTF of SAPHIRE's notes into plain text, by way of HTML.</summary>
internal static partial class RtfNote
{
    private const int DeepestNesting = 100;
    private const char NoBreakSpace = '\u00A0';

    static RtfNote() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null for RTF that cannot be converted.</summary>
    public static string? ToPlainText(string note, int rtfStart)
    {
        // The converter recurses on groups, and sizes a buffer by a \bin count that it has not checked.
        var nesting = NestingOf(note);
        if (nesting.Deepest > DeepestNesting || note.Contains(@"\bin"))
            return null;

        try
        {
            // Some notes leave their groups open.
            var closingBraces = new string('}', nesting.LeftOpen);
            var rtf = RestoreParagraphs(note[rtfStart..].TrimEnd()) + closingBraces;
            return StripHtml(RtfPipe.Rtf.ToHtml(rtf));
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static Nesting NestingOf(string note)
    {
        var depth = 0;
        var deepest = 0;
        foreach (var character in Escapes().Replace(note, ""))
        {
            if (character == '{')
                depth++;
            else if (character == '}' && depth > 0)
                depth--;

            deepest = Math.Max(deepest, depth);
        }

        return new Nesting(deepest, LeftOpen: depth);
    }

    // From some notes SAPHIRE has struck every \par. That leaves the d of each \pard behind, and bare line ends between
    // paragraphs.
    private static string RestoreParagraphs(string rtf)
    {
        if (rtf.Contains(@"\par"))
            return rtf;

        return StrayD().Replace(rtf, @"\pard").ReplaceLineEndings("\\par\n");
    }

    private static string StripHtml(string html)
    {
        var withLineEnds = Breaks().Replace(html, "\n");
        var withoutTags = Tags().Replace(withLineEnds, "");
        return WebUtility.HtmlDecode(withoutTags).Replace(NoBreakSpace, ' ');
    }

    [GeneratedRegex(@"(?<=^|\\uc[0-9])d(?=\\)", RegexOptions.Multiline)]
    private static partial Regex StrayD();

    // A backslash or a brace that is text.
    [GeneratedRegex(@"\\[\\{}]")]
    private static partial Regex Escapes();

    [GeneratedRegex("</(p|li|tr|div)>|<br[^>]*>", RegexOptions.NonBacktracking)]
    private static partial Regex Breaks();

    [GeneratedRegex("<[^>]*>", RegexOptions.NonBacktracking)]
    private static partial Regex Tags();

    private readonly record struct Nesting(int Deepest, int LeftOpen);
}
