using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Sparhawk.Domain.Records;

/// <summary>RFC 8785. PostgreSQL's jsonb reorders keys and respells numbers, so hashes are taken over this form.</summary>
public static class CanonicalJson
{
    public static byte[] Bytes<T>(T value) =>
        Encoding.UTF8.GetBytes(Of(JsonSerializer.SerializeToElement(value, Json.Stored)));

    public static string Hash<T>(T value) => Convert.ToHexStringLower(SHA256.HashData(Bytes(value)));

    public static string Of(JsonElement element) => Write(new StringBuilder(), element).ToString();

    private static StringBuilder Write(StringBuilder text, JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                text.Append('{');
                foreach (
                    var (i, (name, value)) in element
                        .EnumerateObject()
                        .Select(p => (p.Name, p.Value))
                        .OrderBy(p => p.Name, StringComparer.Ordinal)
                        .Index()
                )
                    Write(Quote(text.Append(i == 0 ? "" : ","), name).Append(':'), value);
                return text.Append('}');
            case JsonValueKind.Array:
                text.Append('[');
                foreach (var (i, item) in element.EnumerateArray().Index())
                    Write(text.Append(i == 0 ? "" : ","), item);
                return text.Append(']');
            case JsonValueKind.String:
                return Quote(text, element.GetString()!);
            case JsonValueKind.Number:
                return text.Append(Number(element.GetDouble()));
            default:
                return text.Append(element.GetRawText());
        }
    }

    private static StringBuilder Quote(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (var c in value)
        {
            var named = "\"\\\b\f\n\r\t".IndexOf(c);
            if (named >= 0)
                text.Append('\\').Append("\"\\bfnrt"[named]);
            else if (c < ' ')
                text.Append($"\\u{(int)c:x4}");
            else
                text.Append(c);
        }
        return text.Append('"');
    }

    // ECMAScript's Number::toString: the shortest digits that round-trip, with an exponent outside 1e-6 to 1e21.
    private static string Number(double value)
    {
        if (!double.IsFinite(value))
            throw new JsonException("A number is out of range.");
        if (value == 0)
            return "0";
        if (value < 0)
            return "-" + Number(-value);
        var parts = value.ToString("R").Split('E');
        var all = parts[0].Replace(".", "");
        var digits = all.Trim('0');
        var point =
            (parts[0].Contains('.') ? parts[0].IndexOf('.') : all.Length)
            - (all.Length - all.TrimStart('0').Length)
            + (parts.Length > 1 ? int.Parse(parts[1]) : 0);
        if (point is > 0 and <= 21)
            return digits.Length <= point ? digits.PadRight(point, '0') : digits.Insert(point, ".");
        if (point is <= 0 and > -6)
            return $"0.{new string('0', -point)}{digits}";
        return $"{(digits.Length > 1 ? digits.Insert(1, ".") : digits)}e{(point > 0 ? "+" : "")}{point - 1}";
    }
}
