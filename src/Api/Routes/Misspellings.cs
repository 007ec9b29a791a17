using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Sparhawk.Api.Routes;

/// <summary>
/// Unknown fields are ignored, so that a client can send back what it read. But one that is a slip away from an absent
/// field is refused: ignoring <c>dependance</c> would give a plausible wrong number.
/// </summary>
internal static class Misspellings
{
    private const int ShortestCheckedName = 3;
    private const int ShortestNameWithTwoSlips = 8;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>Checks the names in a query string, or those of one JSON object.</summary>
    public static void Refuse(IReadOnlyCollection<string> given, IEnumerable<string> known, string prefix = "")
    {
        foreach (var unknown in given.Except(known, AnyCase))
        {
            var meant = Meant(unknown, absent: known.Except(given, AnyCase));
            if (meant is null)
                continue;

            var field = prefix + Text.Tidy(unknown, Text.MaxLine);
            var suggestion = JsonNamingPolicy.CamelCase.ConvertName(meant);
            throw new BadInputException(field, $"is not known here. Did you mean {suggestion}?");
        }
    }

    /// <summary>Checks a JSON value, to any depth, against the type that it was read into.</summary>
    public static void Refuse(JsonElement given, JsonTypeInfo type, string path = "")
    {
        if (given.ValueKind == JsonValueKind.Array && type.Kind == JsonTypeInfoKind.Enumerable)
            RefuseInArray(given, type, path);
        else if (given.ValueKind == JsonValueKind.Object && type.Kind == JsonTypeInfoKind.Object)
            RefuseInObject(given, type, path);
    }

    private static void RefuseInArray(JsonElement given, JsonTypeInfo type, string path)
    {
        var itemType = type.Options.GetTypeInfo(type.ElementType!);
        foreach (var (index, item) in given.EnumerateArray().Index())
            Refuse(item, itemType, $"{path}[{index}]");
    }

    private static void RefuseInObject(JsonElement given, JsonTypeInfo type, string path)
    {
        var prefix = path is "" ? "" : $"{path}.";
        string[] givenNames = [.. given.EnumerateObject().Select(field => field.Name)];
        var knownNames = type.Properties.Select(property => property.Name);
        Refuse(givenNames, knownNames, prefix);

        foreach (var field in given.EnumerateObject())
        {
            if (field.Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
                continue;

            var property = type.Properties.FirstOrDefault(known => AnyCase.Equals(known.Name, field.Name));
            if (property is not null)
                Refuse(field.Value, type.Options.GetTypeInfo(property.PropertyType), prefix + property.Name);
        }
    }

    private static string? Meant(string unknown, IEnumerable<string> absent)
    {
        if (unknown.Length < ShortestCheckedName)
            return null;

        var typed = unknown.ToLowerInvariant();
        var slips = unknown.Length < ShortestNameWithTwoSlips ? 1 : 2;
        return absent.FirstOrDefault(name => IsNear(typed, name.ToLowerInvariant(), slips));
    }

    // A slip adds, drops or changes a letter, or swaps two.
    private static bool IsNear(ReadOnlySpan<char> typed, ReadOnlySpan<char> name, int slips)
    {
        var shared = typed.CommonPrefixLength(name);
        typed = typed[shared..];
        name = name[shared..];
        if (typed.IsEmpty || name.IsEmpty)
            return typed.Length + name.Length <= slips;
        if (slips == 0)
            return false;

        var slipsLeft = slips - 1;
        var startsSwapped = typed.Length > 1 && name.Length > 1 && typed[0] == name[1] && typed[1] == name[0];
        return IsNear(typed[1..], name, slipsLeft)
            || IsNear(typed, name[1..], slipsLeft)
            || IsNear(typed[1..], name[1..], slipsLeft)
            || (startsSwapped && IsNear(typed[2..], name[2..], slipsLeft));
    }
}
