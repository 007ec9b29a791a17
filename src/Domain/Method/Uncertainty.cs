using System.Collections.Concurrent;
using MathNet.Numerics;

namespace Sparhawk.Domain.Method;

/// <summary>
/// The spread of an HEP: the constrained noninformative distribution, density ∝ exp(b·p) / √(p(1−p)),
/// approximated by the beta with the same mean and variance. An HEP of 0 or 1 has no spread and no parameters.
/// </summary>
public sealed record Uncertainty(double? Alpha, double? Beta, double P05, double Median, double P95)
{
    private const int MostRemembered = 10_000;

    // Ratings give few distinct HEPs, and each costs four root searches.
    private static readonly ConcurrentDictionary<double, Uncertainty> Known = new();

    public static Uncertainty Of(double mean)
    {
        if (Known.TryGetValue(mean, out var known))
            return known;
        if (Known.Count > MostRemembered)
            Known.Clear();
        return Known[mean] = Compute(mean);
    }

    private static Uncertainty Compute(double mean)
    {
        if (mean is <= 0 or >= 1)
            return new(null, null, mean, mean, mean);
        // The family is symmetric under p → 1 − p, so the work is done on the side where small numbers keep their digits.
        var m = Math.Min(mean, 1 - mean);
        var a = m * ((m * (1 - m) / Variance(m)) - 1);
        var b = a * (1 - m) / m;
        double Q(double p) => Quantile(a, b, p);
        return mean <= 0.5 ? new(a, b, Q(0.05), Q(0.5), Q(0.95)) : new(b, a, 1 - Q(0.95), 1 - Q(0.5), 1 - Q(0.05));
    }

    private static double Variance(double mean) =>
        mean == 0.5 ? 0.125 : Moments(Solve(z => Moments(z).Mean > mean, 1e-9, 1 / mean)).Variance;

    // With z = −b/2 and r = I₁(z)/I₀(z), the mean is (1 − r)/2 and the variance r′/4.
    // For large z those differences cancel, so the asymptotic series of r takes over.
    private static (double Mean, double Variance) Moments(double z)
    {
        if (z > 200)
        {
            var u = 1 / z;
            return (
                u * (0.5 + (u * (0.125 + (u * (0.125 + (u * 25 / 128)))))) / 2,
                u * u * (0.5 + (u * (0.25 + (u * (0.375 + (u * 25 / 32)))))) / 4
            );
        }
        var r = SpecialFunctions.BesselI1(z) / SpecialFunctions.BesselI0(z);
        return ((1 - r) / 2, (1 - (r / z) - (r * r)) / 4);
    }

    // For huge b the beta is a scaled gamma, whose distribution function stays accurate where the beta's does not.
    private static double Quantile(double a, double b, double p) =>
        b > 1e7
            ? Solve(x => SpecialFunctions.GammaLowerRegularized(a, x) < p, 1e-30, 100) / b
            : Solve(x => SpecialFunctions.BetaRegularized(a, b, x) < p, 1e-30, 1);

    // Bisects the logarithm, so that a root near 1E-9 is as exact as one near 1.
    private static double Solve(Func<double, bool> below, double low, double high)
    {
        for (var i = 0; i < 60; i++)
        {
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = below(middle) ? (middle, high) : (low, middle);
        }
        return high;
    }
}
