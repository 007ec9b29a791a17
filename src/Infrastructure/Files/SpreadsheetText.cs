namespace Sparhawk.Infrastructure.Files;

/// <summary>
/// Keeps a spreadsheet from running users' text in a CSV file as a formula, in a way that an import undoes.
/// </summary>
internal static class SpreadsheetText
{
    private const string FormulaStarts = "=+-@\t\r\n";

    public static string Guard(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Unguard(string text)
    {
        var isGuarded = text.StartsWith('\'') && LooksLikeFormula(text);
        return isGuarded ? text[1..] : text;
    }

    // Text that only looks guarded is guarded too, or an import would take away an apostrophe of the user's own.
    private static bool LooksLikeFormula(string text)
    {
        var afterApostrophes = text.AsSpan().TrimStart('\'');
        return !afterApostrophes.IsEmpty && FormulaStarts.Contains(afterApostrophes[0]);
    }
}
