using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>Finds a text file's encoding.</summary>
internal static partial class TextEncodings
{
    private const int BufferBytes = 1 << 16;

    // A character that began in one block comes out with the next.
    private const int MostCarriedChars = 4;

    /// <summary>What a file is taken to be in when it is not Unicode.</summary>
    public static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private static readonly Encoding LenientUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: false
    );

    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] WithByteOrderMark =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    public static Encoding Detect(InputFile file)
    {
        using var stream = file.Open(countsAsProgress: false);
        var buffer = new byte[BufferBytes];
        var headLength = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        var head = buffer.AsSpan(0, headLength);

        if (ByMark(head) is { } marked)
            return marked;
        if (UnmarkedUtf16(head) is { } utf16)
            return utf16;

        var codePage = DeclaredCodePage(head, isStrict: !file.Glance) ?? Windows1252;

        // A glance checks only the head, so it must not fail on the bytes beyond.
        if (file.Glance)
            return StartsAsUtf8(head) ? LenientUtf8 : codePage;

        return IsUtf8Throughout(stream, buffer, headLength) ? StrictUtf8 : codePage;
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?<name>[\w.-]+)["']""")]
    private static partial Regex XmlDeclaration();

    /// <summary>The code page that an XML file names, if it is a known one and not the usual.</summary>
    private static Encoding? DeclaredCodePage(ReadOnlySpan<byte> head, bool isStrict)
    {
        var declaration = XmlDeclaration().Match(Encoding.Latin1.GetString(head));
        if (!declaration.Success)
            return null;

        var onBadBytes = isStrict ? DecoderFallback.ExceptionFallback : DecoderFallback.ReplacementFallback;
        var name = declaration.Groups["name"].Value;
        var declared = CodePagesEncodingProvider.Instance.GetEncoding(
            name,
            EncoderFallback.ExceptionFallback,
            onBadBytes
        );
        return declared?.CodePage == Windows1252.CodePage ? null : declared;
    }

    private static Encoding? ByMark(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in WithByteOrderMark)
        {
            if (head.StartsWith(encoding.Preamble))
                return encoding;
        }

        return null;
    }

    // Without a mark, UTF-16 shows as a NUL in every other byte.
    private static UnicodeEncoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        var evenNuls = 0;
        var oddNuls = 0;
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i] == 0)
                evenNuls++;
            if (head[i + 1] == 0)
                oddNuls++;
        }

        var pairs = head.Length / 2;
        var mostOnOneSide = Math.Max(evenNuls, oddNuls) > pairs / 2;
        var fewOnTheOther = Math.Min(evenNuls, oddNuls) <= pairs / 20;
        if (mostOnOneSide && fewOnTheOther)
            return new UnicodeEncoding(bigEndian: evenNuls > oddNuls, byteOrderMark: false, throwOnInvalidBytes: true);

        return null;
    }

    private static bool StartsAsUtf8(ReadOnlySpan<byte> head)
    {
        try
        {
            // The head may end in the middle of a character.
            StrictUtf8.GetDecoder().GetCharCount(head, flush: false);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    /// <summary>Decodes the head, which is in <paramref name="buffer"/> already, and then the rest.</summary>
    private static bool IsUtf8Throughout(Stream rest, byte[] buffer, int headLength)
    {
        var decoder = StrictUtf8.GetDecoder();
        var chars = new char[buffer.Length + MostCarriedChars];
        try
        {
            var count = headLength;
            while (count > 0)
            {
                decoder.GetChars(buffer.AsSpan(0, count), chars, flush: false);
                count = rest.Read(buffer);
            }

            decoder.GetChars([], chars, flush: true);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
