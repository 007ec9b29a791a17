namespace Sparhawk.Domain.Common;

public static class Numbers
{
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(n => double.Parse($"1e{n}"))];

    /// <summary>A probability as analysts write it: 2.2E-2, 3.85E-2.</summary>
    public static string Sci(double? value) =>
        value switch
        {
            null => "–",
            0 => "0",
            _ => value.Value.ToString("0.0#E+0"),
        };

    /// <summary>Four digits, for totals and for values that differ only slightly.</summary>
    public static string Sci4(double? value) =>
        value switch
        {
            null => "–",
            0 => "0",
            _ => value.Value.ToString("0.000E+0"),
        };

    public static string Plain(double value) => value.ToString("G6");

    /// <summary>
    /// Rounds to 14 significant digits. The method's numbers are short decimals, so this removes binary noise
    /// from their products and sums: thresholds then hold exactly, and equal products tie.
    /// </summary>
    public static double Clean(double value)
    {
        if (value == 0 || !double.IsFinite(value))
            return value;
        var shift = 13 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return shift is >= 0 and <= 22
            ? Math.Round(value * PowersOfTen[shift]) / PowersOfTen[shift]
            : double.Parse(value.ToString("E13"));
    }

    /// <summary>Whether a value that a PRA tool stored to four digits could be a rounding of the exact one.</summary>
    public static bool SameToFourDigits(double stored, double exact) =>
        stored == exact
        || (stored > 0 && Math.Abs(stored - exact) <= 0.5001e-3 * Math.Pow(10, Math.Floor(Math.Log10(stored))));

    /// <summary>ln(1 + x) without losing small x. The runtime's LogP1 adds 1 first, which loses it.</summary>
    public static double Log1P(double x)
    {
        var u = 1 + x;
        return u == 1 ? x : Math.Log(u) * (x / (u - 1));
    }

    /// <summary>exp(x) − 1 without losing small x (Kahan's rearrangement).</summary>
    public static double ExpM1(double x)
    {
        var u = Math.Exp(x);
        if (u == 1)
            return x;
        return u - 1 == -1 ? -1 : (u - 1) * (x / Math.Log(u));
    }
}
