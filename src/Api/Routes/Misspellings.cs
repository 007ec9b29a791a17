using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Sparhawk.Api.Routes;

/// <summary>
/// Unknown fields are ignored, so that a client can send back what it read. But one that is a slip away from an absent field
/// is refused: ignoring <c>dependance</c> would give a plausible wrong number.
/// </summary>
internal static class Misspellings
{
    public static void Refuse(IReadOnlyCollection<string> given, IEnumerable<string> known, string prefix = "")
    {
        foreach (var name in given.Except(known, StringComparer.OrdinalIgnoreCase).Where(name => name.Length > 2))
        {
            var (lower, slips) = (name.ToLowerInvariant(), name.Length < 8 ? 1 : 2);
            if (
                known
                    .Except(given, StringComparer.OrdinalIgnoreCase)
                    .FirstOrDefault(absent => Near(lower, absent.ToLowerInvariant(), slips)) is
                { } meant
            )
                throw new BadInputException(
                    prefix + Text.Tidy(name, Text.MaxLine),
                    $"is not known here. Did you mean {JsonNamingPolicy.CamelCase.ConvertName(meant)}?"
                );
        }
    }

    public static void Refuse(JsonElement given, JsonTypeInfo type, string path = "")
    {
        if (given.ValueKind == JsonValueKind.Array && type.Kind == JsonTypeInfoKind.Enumerable)
        {
            foreach (var (i, item) in given.EnumerateArray().Index())
                Refuse(item, type.Options.GetTypeInfo(type.ElementType!), $"{path}[{i}]");
        }
        if (given.ValueKind != JsonValueKind.Object || type.Kind != JsonTypeInfoKind.Object)
            return;
        var prefix = path is "" ? "" : $"{path}.";
        Refuse(
            [.. given.EnumerateObject().Select(field => field.Name)],
            type.Properties.Select(property => property.Name),
            prefix
        );
        foreach (
            var field in given
                .EnumerateObject()
                .Where(field => field.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
        )
        {
            if (
                type.Properties.FirstOrDefault(property =>
                    property.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase)
                ) is
                { } known
            )
                Refuse(field.Value, type.Options.GetTypeInfo(known.PropertyType), prefix + known.Name);
        }
    }

    // A slip adds, drops or changes a letter, or swaps two.
    private static bool Near(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int slips)
    {
        var same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        if (a.IsEmpty || b.IsEmpty)
            return a.Length + b.Length <= slips;
        return slips > 0
            && (
                Near(a[1..], b, slips - 1)
                || Near(a, b[1..], slips - 1)
                || Near(a[1..], b[1..], slips - 1)
                || (a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0] && Near(a[2..], b[2..], slips - 1))
            );
    }
}
