using MathNet.Numerics;

namespace Sparhawk.Domain.Method;

/// <summary>The Kruskal-Wallis test of whether samples come from one distribution, corrected for ties.</summary>
public sealed record KruskalWallis(double H, int Df, double P)
{
    public static KruskalWallis Test(params Tally[] samples)
    {
        double total = samples.Sum(sample => sample.Size),
            below = 0,
            ties = 0;
        var rankSums = new double[samples.Length];
        foreach (var value in samples.SelectMany(sample => sample.Counts.Keys).Distinct().Order())
        {
            var counts = Array.ConvertAll(samples, sample => sample.Counts.GetValueOrDefault(value));
            double tied = counts.Sum();
            // Ranks are taken about their mean, which keeps the sums small.
            for (var i = 0; i < samples.Length; i++)
                rankSums[i] += counts[i] * (below + ((tied - total) / 2));
            below += tied;
            ties += (tied * tied * tied) - tied;
        }

        var df = samples.Length - 1;
        var correction = 1 - (ties / ((total * total * total) - total));
        if (correction <= 0)
            return new(0, df, 1);
        var h =
            12
            / (total * (total + 1))
            * samples.Select((sample, i) => rankSums[i] * rankSums[i] / sample.Size).Sum()
            / correction;
        return new(h, df, SpecialFunctions.GammaUpperRegularized(df / 2.0, h / 2));
    }
}
