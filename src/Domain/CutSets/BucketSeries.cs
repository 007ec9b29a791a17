using System.Runtime.CompilerServices;

namespace Sparhawk.Domain.CutSets;

/// <summary>
/// All that a bucket needs to turn a joint HEP j into its share of its cell. For weights w up to 0.01, Σ ln(1 − w·j) is
/// the series −Σₖ (Σ wᵏ / k)·jᵏ, of which eight terms leave a relative error under 2E-17. Heavier weights are taken one
/// by one.
/// </summary>
internal readonly struct BucketSeries
{
    public const double HeaviestLightWeight = 0.01;

    // Smaller powers add nothing, and would run into the slow arithmetic of subnormal numbers.
    private const double SmallestPower = 1e-150;

    /// <summary>Σ wᵏ / k over the light weights, for k from 1.</summary>
    public readonly Coefficients Light;

    /// <param name="weights">The bucket's own, the heaviest first.</param>
    public BucketSeries(int index, Bucket bucket, ReadOnlySpan<double> weights)
    {
        Bucket = index;
        Cell = bucket.Cell;
        Heavy = weights[..bucket.Heavy].ToArray();
        foreach (var weight in weights[bucket.Heavy..])
        {
            var power = weight;
            for (var term = 0; term < Coefficients.Count && power > SmallestPower; term++)
            {
                Light[term] += power;
                power *= weight;
            }
        }
        for (var term = 0; term < Coefficients.Count; term++)
            Light[term] /= term + 1;
    }

    public int Bucket { get; }

    public int Cell { get; }

    public double[] Heavy { get; }

    /// <summary>ln Π(1 − w·factor) over the bucket's cut sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogSurvival(double factor)
    {
        if (factor == 0)
            return 0;

        var lightSum = 0.0;
        for (var term = Coefficients.Count - 1; term >= 0; term--)
            lightSum = (lightSum + Light[term]) * factor;

        var log = -lightSum;
        foreach (var weight in Heavy)
            log += Numbers.Log1P(-Math.Min(1, weight * factor));
        return log;
    }

    [InlineArray(Count)]
    public struct Coefficients
    {
        public const int Count = 8;

        private double first;
    }
}
