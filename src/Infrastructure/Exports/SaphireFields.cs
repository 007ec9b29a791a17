using Sparhawk.Infrastructure.Imports.Saphire;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>The fields of a row of a MAR-D file.</summary>
internal static class SaphireFields
{
    public const string AnalysisType = "RANDOM";
    public const string Phase = "CD";
    public const int NameWidth = 48;

    public static string Row(params ReadOnlySpan<string> fields) => string.Join(", ", fields);

    /// <summary>MAR-D has no quoting, so text must hold neither a comma nor a line break.</summary>
    public static string Field(string? text)
    {
        var oneLine = (text ?? "").ReplaceLineEndings(" ").Replace('\t', ' ');

        // Text that happens to hold MAR-D's stand-in for a comma must not come back with a comma.
        var unambiguous = oneLine.Replace(MarD.Comma, "* ;");
        return unambiguous.Replace(",", MarD.Comma);
    }

    public static string NameField(PlannedEvent planned) => Field(planned.Name).PadRight(NameWidth);

    public static string NumberField(double value) => value.ToString("0.000E+000");
}
