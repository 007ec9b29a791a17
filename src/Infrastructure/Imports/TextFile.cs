using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>A line without its ending. The first has the number 1.</summary>
internal readonly record struct TextLine(int Number, string Text);

/// <summary>The one way in for text. It finds the encoding, counts lines, and refuses what is not text.</summary>
internal sealed partial class TextFile : TextReader
{
    public const int LongestLine = 1 << 20;

    private const int BufferSize = 1 << 16;
    private const char EndOfFileMark = '\u001A';
    private const char ByteOrderMark = '\uFEFF';
    private const string ZipSignature = "PK\u0003\u0004";

    // What other encodings look like when read as Windows-1252.
    private const string UndefinedBytes = @"[\x81\x8D\x8F\x90\x9D]";
    private const string Utf8Pairs = @"[ÂÃ][\xA0-\xBF]|â€";
    private const string Katakana = "ƒ.ƒ";
    private const string WordWithNoAsciiLetter = @"([^\x00-\x7F\xA0])(?!\1)[^\x00-\x7F\xA0]{3}";

    private readonly InputFile file;
    private readonly StreamReader inner;
    private readonly bool limitLines;
    private int lineNumber = 1;
    private long lineLength;
    private bool lastBlockEndedInReturn;

    /// <param name="limitLines">False for XML, which may be one line.</param>
    public TextFile(InputFile file, bool limitLines = true, bool countsAsProgress = true)
    {
        this.file = file;
        this.limitLines = limitLines;

        var encoding = TextEncodings.Detect(file);
        IsLegacy = encoding == TextEncodings.Windows1252;

        var stream = file.Open(countsAsProgress);
        inner = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, BufferSize);
    }

    /// <summary>Whether the file is not Unicode, so that its code page had to be assumed.</summary>
    public bool IsLegacy { get; }

    /// <summary>Each line, whether it ends in CR, LF or both.</summary>
    public static IEnumerable<TextLine> Lines(InputFile file, bool countsAsProgress = true)
    {
        using var reader = new TextFile(file, countsAsProgress: countsAsProgress);
        var buffer = new char[BufferSize];
        var text = new StringBuilder();
        var number = 1;
        var afterReturn = false;

        for (var count = reader.Fill(buffer); count > 0; count = reader.Fill(buffer))
        {
            var at = 0;
            while (at < count)
            {
                // CR LF is one ending, even where it straddles two blocks.
                if (afterReturn && buffer[at] == '\n')
                    at++;

                var length = buffer.AsSpan(at, count - at).IndexOfAny('\r', '\n');
                if (length < 0)
                {
                    text.Append(buffer, at, count - at);
                    afterReturn = false;
                    break;
                }

                text.Append(buffer, at, length);
                afterReturn = buffer[at + length] == '\r';
                at += length + 1;

                yield return new TextLine(number, text.ToString());
                text.Clear();
                number++;
            }
        }

        if (text.Length > 0)
            yield return new TextLine(number, text.ToString());
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var block = Decode(buffer, index, count);
        RefuseNul(block);
        if (IsLegacy)
            RefuseOtherCodePage(block);

        // DOS ends a file with the first of these, and joining files leaves byte-order marks inside.
        block.Replace(EndOfFileMark, ' ');
        block.Replace(ByteOrderMark, ' ');

        if (limitLines)
            RefuseLongLine(block);

        CountLines(block);
        return block.Length;
    }

    public override int Read()
    {
        var one = new char[1];
        return Fill(one) == 0 ? -1 : one[0];
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();

        base.Dispose(disposing);
    }

    [GeneratedRegex($"{UndefinedBytes}|{Utf8Pairs}|{Katakana}|{WordWithNoAsciiLetter}")]
    private static partial Regex NotWestern();

    private int Fill(char[] buffer) => Read(buffer, 0, buffer.Length);

    private Span<char> Decode(char[] buffer, int index, int count)
    {
        try
        {
            var decoded = inner.Read(buffer, index, count);
            return buffer.AsSpan(index, decoded);
        }
        catch (DecoderFallbackException)
        {
            throw file.Problem(
                lineNumber,
                "From about here the bytes do not fit the file's encoding. "
                    + "It was cut short, or joined from files of different encodings."
            );
        }
    }

    private void RefuseNul(ReadOnlySpan<char> block)
    {
        var nul = block.IndexOf('\0');
        if (nul < 0)
            return;

        var message = block.StartsWith(ZipSignature)
            ? "This is a zip or a workbook, not the text that its name says."
            : "This is not a text file: it holds a NUL character.";
        throw file.WrongFormat(LineAt(block, nul), message);
    }

    private void RefuseOtherCodePage(ReadOnlySpan<char> block)
    {
        var strange = NotWestern().EnumerateMatches(block);
        if (!strange.MoveNext())
            return;

        throw file.Problem(
            LineAt(block, strange.Current.Index),
            "The file is neither Unicode nor Windows-1252, or it mixes the two, "
                + "so this line's letters cannot be read for certain. Save it as UTF-8."
        );
    }

    private void RefuseLongLine(ReadOnlySpan<char> block)
    {
        var firstEnding = block.IndexOfAny('\r', '\n');
        var restOfLine = firstEnding < 0 ? block.Length : firstEnding;
        if (lineLength + restOfLine > LongestLine)
            throw file.Problem(lineNumber, $"A line is longer than {LongestLine:N0} characters.");
    }

    private void CountLines(ReadOnlySpan<char> block)
    {
        if (block.IsEmpty)
            return;

        lineNumber += LineEndings.Count(block, lastBlockEndedInReturn);
        lastBlockEndedInReturn = block.EndsWith('\r');

        var lastEnding = block.LastIndexOfAny('\r', '\n');
        if (lastEnding < 0)
            lineLength += block.Length;
        else
            lineLength = block.Length - lastEnding - 1;
    }

    private int LineAt(ReadOnlySpan<char> block, int index) =>
        lineNumber + LineEndings.Count(block[..index], lastBlockEndedInReturn);
}
