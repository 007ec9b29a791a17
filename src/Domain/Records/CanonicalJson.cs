using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Sparhawk.Domain.Records;

/// <summary>
/// RFC 8785. PostgreSQL's jsonb reorders keys and respells numbers, so hashes are taken over this form.
/// </summary>
public static class CanonicalJson
{
    public static byte[] Bytes<T>(T value)
    {
        var element = JsonSerializer.SerializeToElement(value, Json.Stored);
        return Encoding.UTF8.GetBytes(Of(element));
    }

    public static string Hash<T>(T value) => Convert.ToHexStringLower(SHA256.HashData(Bytes(value)));

    public static string Of(JsonElement element)
    {
        var text = new StringBuilder();
        Write(text, element);
        return text.ToString();
    }

    private static void Write(StringBuilder text, JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                WriteObject(text, element);
                break;
            case JsonValueKind.Array:
                WriteArray(text, element);
                break;
            case JsonValueKind.String:
                WriteString(text, element.GetString()!);
                break;
            case JsonValueKind.Number:
                text.Append(Number(element.GetDouble()));
                break;
            default:
                text.Append(element.GetRawText());
                break;
        }
    }

    private static void WriteObject(StringBuilder text, JsonElement element)
    {
        // JsonProperty.Name makes a new string each time that it is read.
        var members = element.EnumerateObject().Select(property => (property.Name, property.Value));
        var sorted = members.OrderBy(member => member.Name, StringComparer.Ordinal);

        text.Append('{');
        foreach (var (index, member) in sorted.Index())
        {
            if (index > 0)
                text.Append(',');
            WriteString(text, member.Name);
            text.Append(':');
            Write(text, member.Value);
        }
        text.Append('}');
    }

    private static void WriteArray(StringBuilder text, JsonElement element)
    {
        text.Append('[');
        foreach (var (index, item) in element.EnumerateArray().Index())
        {
            if (index > 0)
                text.Append(',');
            Write(text, item);
        }
        text.Append(']');
    }

    private static void WriteString(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (var character in value)
        {
            if (Escape(character) is { } escape)
                text.Append(escape);
            else
                text.Append(character);
        }
        text.Append('"');
    }

    /// <summary>Null for a character that stands for itself.</summary>
    private static string? Escape(char character) =>
        character switch
        {
            '"' => "\\\"",
            '\\' => @"\\",
            '\b' => @"\b",
            '\f' => @"\f",
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            < ' ' => $@"\u{(int)character:x4}",
            _ => null,
        };

    // ECMAScript's Number::toString: the shortest digits that round-trip, with an exponent outside 1e-6 to 1e21.
    private static string Number(double value)
    {
        if (!double.IsFinite(value))
            throw new JsonException("A number is out of range.");
        if (value == 0)
            return "0";
        if (value < 0)
            return "-" + Number(-value);

        var (digits, point) = ShortestDigits(value);
        if (point is > 21 or <= -6)
            return WithExponent(digits, exponent: point - 1);
        if (point <= 0)
            return "0." + new string('0', -point) + digits;
        if (point < digits.Length)
            return digits.Insert(point, ".");
        return digits.PadRight(point, '0');
    }

    /// <summary>
    /// A positive value's significant digits, and how many places after their start its decimal point lies:
    /// 12.5 is ("125", 2), and 0.00125 is ("125", −2).
    /// </summary>
    private static (string Digits, int Point) ShortestDigits(double value)
    {
        var parts = value.ToString("R").Split('E');
        var mantissa = parts[0];
        var exponent = parts.Length > 1 ? int.Parse(parts[1]) : 0;

        var allDigits = mantissa.Replace(".", "");
        var wholeDigits = mantissa.Contains('.') ? mantissa.IndexOf('.') : allDigits.Length;
        var leadingZeros = allDigits.Length - allDigits.TrimStart('0').Length;
        return (Digits: allDigits.Trim('0'), Point: wholeDigits - leadingZeros + exponent);
    }

    private static string WithExponent(string digits, int exponent)
    {
        var mantissa = digits.Length > 1 ? digits.Insert(1, ".") : digits;
        var plus = exponent >= 0 ? "+" : "";
        return $"{mantissa}e{plus}{exponent}";
    }
}
