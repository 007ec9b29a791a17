using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>Numbers and names as people and their programs write them.</summary>
internal static partial class Cells
{
    /// <summary>Reads 2E-2, 2.000E-002, 0,02 and 2% alike. Null for a blank and for SAPHIRE's row of dashes.</summary>
    public static double? Number(string? text, string field)
    {
        var cell = (text ?? "").Trim().Replace('−', '-').Replace('–', '-');
        if (cell is "" || (cell.StartsWith("--") && cell.Trim('-', 'E', 'e') is ""))
            return null;
        var match = Numeral().Match(cell);
        if (
            !match.Success
            || !double.TryParse(match.Groups["number"].Value.Replace(',', '.'), out var value)
            || !double.IsFinite(value)
        )
            throw new BadInputException(field, $"{Text.Quote(text)} is not a number. Write it as 0.02, 0,02 or 2E-2.");
        if (Thousands().IsMatch(cell) && value != 1)
            throw new BadInputException(
                field,
                $"{Text.Quote(text)} could be {value} or {value * 1000:0}. Write it with a decimal point or an exponent."
            );
        if (value < 0)
            throw new BadInputException(field, $"{Text.Quote(text)} is negative.");
        return match.Groups["percent"].Success ? Numbers.Clean(value / 100) : Math.Abs(value);
    }

    public static double RequiredNumber(string? text, string field) =>
        Number(text, field) ?? throw new BadInputException(field, "has no value.");

    public static string EventName(string? text, string field = "name")
    {
        var name = Text.Required(text, field, ListBuilder.LongestName);
        return name.Any(char.IsWhiteSpace)
            ? throw new BadInputException(field, $"{Text.Quote(name)} is not an event name, since it holds a space.")
            : name;
    }

    /// <summary>The delimiter that Excel's <c>sep=;</c> line names, if this is one.</summary>
    public static char? Separator(string line) =>
        SepLine().Match(line) is { Success: true } match ? match.Groups[1].Value[0] : null;

    [GeneratedRegex(
        @"^(?<number>[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?)\s*(?<percent>%)?$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Numeral();

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex("^ *\"?sep=([,;\t|])\"?[,; \t]*$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex SepLine();
}
