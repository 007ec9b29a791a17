using System.Globalization;

namespace Sparhawk.Application.Common;

public static class Instants
{
    private static readonly string[] Formats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    /// <summary>
    /// ISO 8601 only, since 01/02/2024 means two things. With no offset it is UTC, and a date is its first instant.
    /// </summary>
    public static DateTime? Parse(string? text, string field = "asOf")
    {
        if (string.IsNullOrEmpty(text))
            return null;

        var isIso = DateTimeOffset.TryParseExact(
            WithPlusRestored(text),
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var instant
        );
        if (isIso)
            return instant.UtcDateTime;

        var problem = $"{Text.Quote(text)} is not an ISO 8601 time, such as 2026-03-01T12:00:00Z.";
        throw new BadInputException(field, problem);
    }

    public static string Iso(this DateTime instant) => instant.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'");

    // A + that was not escaped in a query string arrives as a space.
    private static string WithPlusRestored(string text)
    {
        var mayHaveOffset = text.Length > "2026-03-01T12:00".Length;
        var signIndex = text.Length - "+01:00".Length;
        if (!mayHaveOffset || text[signIndex] != ' ')
            return text;

        var localTime = text[..signIndex];
        var offset = text[(signIndex + 1)..];
        return $"{localTime}+{offset}";
    }
}
