using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>The one way in for text. It finds the encoding, counts lines, and refuses what is not text.</summary>
internal sealed partial class TextFile : TextReader
{
    public const int LongestLine = 1 << 20;

    private const char EndOfFileMark = '\u001A';

    private static readonly Encoding Utf8 = new UTF8Encoding(false, true),
        Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UTF8Encoding(true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    private readonly InputFile file;
    private readonly StreamReader inner;
    private readonly bool limitLines;
    private (int Number, long Length) line = (1, 0);

    /// <param name="limitLines">False for XML, which may be one line.</param>
    public TextFile(InputFile file, bool limitLines = true, bool countsAsProgress = true)
    {
        var encoding = Detect(file);
        (this.file, this.limitLines, IsLegacy) = (file, limitLines, encoding == Windows1252);
        inner = new(file.Open(countsAsProgress), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }

    /// <summary>Whether the file is not Unicode, so that its code page had to be assumed.</summary>
    public bool IsLegacy { get; }

    /// <summary>Each line, with any line ending, and its number.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(InputFile file, bool countsAsProgress = true)
    {
        using var reader = new TextFile(file, countsAsProgress: countsAsProgress);
        var (buffer, text, number, afterReturn) = (new char[1 << 16], new StringBuilder(), 0, false);
        while (reader.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            for (var at = 0; at < count; )
            {
                if (afterReturn && buffer[at] == '\n')
                    at++;
                var end = buffer.AsSpan(at, count - at).IndexOfAny('\r', '\n');
                text.Append(buffer, at, end < 0 ? count - at : end);
                afterReturn = end >= 0 && buffer[at + end] == '\r';
                if (end < 0)
                    break;
                at += end + 1;
                yield return (++number, text.ToString());
                text.Clear();
            }
        }
        if (text.Length > 0)
            yield return (++number, text.ToString());
    }

    public override int Read(char[] buffer, int index, int count)
    {
        Span<char> block;
        try
        {
            block = buffer.AsSpan(index, inner.Read(buffer, index, count));
        }
        catch (DecoderFallbackException)
        {
            throw file.Problem(
                line.Number,
                "From about here the bytes do not fit the file's encoding. It was cut short, or joined from files of different encodings."
            );
        }
        if (block.IndexOf('\0') is >= 0 and var nul)
        {
            throw new BadFileException(
                file.Name,
                line.Number + block[..nul].Count('\n'),
                block.StartsWith("PK\u0003\u0004")
                    ? "This is a zip or a workbook, not the text that its name says."
                    : "This is not a text file: it holds a NUL character.",
                FileFault.WrongFormat
            );
        }
        if (IsLegacy && NotWestern().EnumerateMatches(block) is var strange && strange.MoveNext())
        {
            throw file.Problem(
                line.Number + block[..strange.Current.Index].Count('\n'),
                "The file is neither Unicode nor Windows-1252, or it mixes the two, so this line's letters cannot be read for certain. Save it as UTF-8."
            );
        }
        // DOS ends a file with the first of these, and joining files leaves byte-order marks inside.
        block.Replace(EndOfFileMark, ' ');
        block.Replace('\uFEFF', ' ');
        var last = block.LastIndexOfAny('\r', '\n');
        if (limitLines && line.Length + (last < 0 ? block.Length : block.IndexOfAny('\r', '\n')) > LongestLine)
            throw file.Problem(line.Number, $"A line is longer than {LongestLine:N0} characters.");
        line = (line.Number + block.Count('\n'), last < 0 ? line.Length + block.Length : block.Length - last - 1);
        return block.Length;
    }

    public override int Read()
    {
        var one = new char[1];
        return Read(one, 0, 1) == 0 ? -1 : one[0];
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    // What other encodings look like when read as Windows-1252: bytes that it leaves undefined, UTF-8's pairs, katakana, and whole words with no ASCII letter.
    [GeneratedRegex(@"[\x81\x8D\x8F\x90\x9D]|[ÂÃ][\xA0-\xBF]|â€|ƒ.ƒ|([^\x00-\x7F\xA0])(?!\1)[^\x00-\x7F\xA0]{3}")]
    private static partial Regex NotWestern();

    private static Encoding Detect(InputFile file)
    {
        using var stream = file.Open(false);
        var buffer = new byte[1 << 16];
        var head = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        foreach (var encoding in Marked)
        {
            if (head.StartsWith(encoding.Preamble))
                return encoding;
        }

        // Without a mark, UTF-16 shows as a NUL in every other byte.
        var (even, odd) = (0, 0);
        for (var i = 0; i + 1 < head.Length; i += 2)
            (even, odd) = (even + (head[i] == 0 ? 1 : 0), odd + (head[i + 1] == 0 ? 1 : 0));
        if (Math.Max(even, odd) > head.Length / 4 && Math.Min(even, odd) <= head.Length / 40)
            return new UnicodeEncoding(even > odd, false, true);

        var (decoder, chars) = (Utf8.GetDecoder(), new char[buffer.Length + 4]);
        try
        {
            for (var count = head.Length; count > 0; count = file.Glance ? 0 : stream.Read(buffer))
                decoder.GetChars(buffer.AsSpan(0, count), chars, flush: false);
            decoder.GetChars([], chars, flush: !file.Glance);
            return file.Glance ? new UTF8Encoding(false, false) : Utf8;
        }
        catch (DecoderFallbackException)
        {
            return Windows1252;
        }
    }
}
