using System.Globalization;

namespace Sparhawk.Application.Common;

public static class Instants
{
    private static readonly string[] Formats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    /// <summary>ISO 8601 only, since 01/02/2024 means two things. With no offset it is UTC, and a date is its first instant.</summary>
    public static DateTime? Parse(string? text, string field = "asOf")
    {
        if (string.IsNullOrEmpty(text))
            return null;
        // A + that was not escaped in a query string arrives as a space.
        var iso = text.Length > 16 && text[^6] == ' ' ? $"{text[..^6]}+{text[^5..]}" : text;
        return DateTimeOffset.TryParseExact(
            iso,
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var instant
        )
            ? instant.UtcDateTime
            : throw new BadInputException(
                field,
                $"{Text.Quote(text)} is not an ISO 8601 time, such as 2026-03-01T12:00:00Z."
            );
    }

    public static string Iso(this DateTime instant) => instant.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'");
}
