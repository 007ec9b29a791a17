using MathNet.Numerics;

namespace Sparhawk.Domain.Method;

/// <summary>The Kruskal-Wallis test of whether samples come from one distribution, corrected for ties.</summary>
public sealed record KruskalWallis(double H, int Df, double P)
{
    /// <summary>
    /// H = 12 / (N·(N + 1)) · Σ R²/n, divided by 1 − Σ (t³ − t) / (N³ − N). N counts all observations, n those of one
    /// sample, and t those that tie on one value. R is the sum of one sample's ranks, taken about the mean rank.
    /// </summary>
    public static KruskalWallis Test(params Tally[] samples)
    {
        double total = samples.Sum(sample => sample.Size);
        var degreesOfFreedom = samples.Length - 1;
        var (rankSums, ties) = Rank(samples, total);

        var tieCorrection = 1 - (ties / CubeLessItself(total));
        var allValuesTie = tieCorrection <= 0;
        if (allValuesTie)
            return new KruskalWallis(H: 0, Df: degreesOfFreedom, P: 1);

        var sumOfSquares = 0.0;
        for (var i = 0; i < samples.Length; i++)
            sumOfSquares += rankSums[i] * rankSums[i] / samples[i].Size;
        var statistic = 12 / (total * (total + 1)) * sumOfSquares / tieCorrection;

        // The upper tail of the chi-squared distribution.
        var pValue = SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, statistic / 2);
        return new KruskalWallis(H: statistic, Df: degreesOfFreedom, P: pValue);
    }

    /// <summary>Each sample's R, and Σ (t³ − t).</summary>
    private static (double[] RankSums, double Ties) Rank(Tally[] samples, double total)
    {
        var rankSums = new double[samples.Length];
        var ties = 0.0;
        var rankedBelow = 0.0;

        var values = samples.SelectMany(sample => sample.Counts.Keys).Distinct();
        foreach (var value in values.Order())
        {
            var counts = Array.ConvertAll(samples, sample => sample.Counts.GetValueOrDefault(value));
            double tied = counts.Sum();

            // Ranks are taken about their mean, which keeps the sums small.
            var sharedRank = rankedBelow + ((tied - total) / 2);
            for (var i = 0; i < samples.Length; i++)
                rankSums[i] += counts[i] * sharedRank;

            rankedBelow += tied;
            ties += CubeLessItself(tied);
        }

        return (rankSums, ties);
    }

    private static double CubeLessItself(double count) => (count * count * count) - count;
}
