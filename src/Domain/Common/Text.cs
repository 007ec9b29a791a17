using System.Text;

namespace Sparhawk.Domain.Common;

/// <summary>The limits on what people type. Whatever passes can be stored in jsonb and written to XML.</summary>
public static class Text
{
    public const int MaxLine = 200;
    public const int MaxDescription = 2_000;
    public const int MaxProse = 10_000;

    public static string Required(string? value, string field, int max = MaxProse) =>
        Optional(value, field, max) ?? throw new BadInputException(field, "must not be blank.");

    public static string? Optional(string? value, string field, int max = MaxProse)
    {
        if (value is null)
            return null;
        if (Flaw(value) is { } flaw)
            throw new BadInputException(field, flaw);
        if (value.Length > max)
            throw new BadInputException(field, $"has {value.Length:N0} characters; the limit is {max:N0}.");
        return value.All(IsInvisible) ? null : value.Trim().ReplaceLineEndings("\n");
    }

    /// <summary>Why the text cannot be stored, or null when it can.</summary>
    public static string? Flaw(string value)
    {
        for (var i = 0; i < value.Length; i++)
        {
            var c = value[i];
            if (char.IsSurrogatePair(value, i))
                i++;
            else if (c == '\0')
                return $"contains a NUL character at position {i + 1}.";
            else if (IsUnstorable(c))
                return $"contains the character U+{(int)c:X4}, which cannot be stored, at position {i + 1}.";
        }
        return null;
    }

    /// <summary>Makes another program's text storable, for descriptions and messages that decide no number.</summary>
    public static string Tidy(string value, int max)
    {
        var tidy = new StringBuilder();
        foreach (var rune in value.Trim().EnumerateRunes())
        {
            if (tidy.Length + rune.Utf16SequenceLength >= max)
                return tidy.Append('…').ToString();
            tidy.Append(rune.IsBmp && IsUnstorable((char)rune.Value) ? " " : rune.ToString());
        }
        return tidy.ToString().Trim();
    }

    public static string Quote(string? value) => $"'{Tidy(value ?? "", 60)}'";

    /// <summary>Letters and digits in lower case, so that "Stress/Stressors" and "stress stressors" compare equal.</summary>
    public static string Fold(string value) => string.Concat(value.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static string Count(long count, string noun, string? plural = null) =>
        $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    private static bool IsUnstorable(char c) =>
        (c < ' ' && c is not ('\t' or '\n' or '\r')) || char.IsSurrogate(c) || c is '\uFFFE' or '\uFFFF';

    private static bool IsInvisible(char c) =>
        char.IsWhiteSpace(c) || c is (>= '\u200B' and <= '\u200F') or '\u2060' or '\uFEFF';
}
