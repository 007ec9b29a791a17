using System.Text.Json;

namespace Sparhawk.Domain.Common;

/// <summary>The one spelling of enumerations in events, routes and files: <c>low-power-shutdown</c>.</summary>
public static class Kebab
{
    public static string Id<T>(this T value)
        where T : struct, Enum => Table<T>.Ids[value];

    public static string Words<T>(this T value)
        where T : struct, Enum => value.Id().Replace('-', ' ');

    /// <summary>Ignores letter case and punctuation, as people's spelling varies in both.</summary>
    public static T? Find<T>(string text)
        where T : struct, Enum
    {
        if (Table<T>.Values.TryGetValue(text, out var exact))
            return exact;
        if (Table<T>.Values.TryGetValue(Text.Fold(text), out var folded))
            return folded;
        return null;
    }

    public static T Parse<T>(string? text, string field)
        where T : struct, Enum =>
        Find<T>(text ?? "") ?? throw new BadInputException(field, $"{Text.Quote(text)} is not one of {Choices<T>()}.");

    public static T? ParseOptional<T>(string? text, string field)
        where T : struct, Enum => string.IsNullOrEmpty(text) ? null : Parse<T>(text, field);

    public static IEnumerable<string> Ids<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Id);

    public static string Choices<T>()
        where T : struct, Enum => string.Join(", ", Ids<T>());

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Ids = Enum.GetValues<T>().ToDictionary(value => value, Spell);

        /// <summary>Each value under its id, and under its id without the hyphens.</summary>
        public static readonly Dictionary<string, T> Values = IndexBySpelling();

        private static string Spell(T value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

        private static Dictionary<string, T> IndexBySpelling()
        {
            var values = new Dictionary<string, T>();
            foreach (var (value, id) in Ids)
            {
                values.Add(id, value);

                var folded = Text.Fold(id);
                if (folded != id)
                    values.Add(folded, value);
            }

            return values;
        }
    }
}
