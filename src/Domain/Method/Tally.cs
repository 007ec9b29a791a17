using System.Runtime.InteropServices;

namespace Sparhawk.Domain.Method;

public sealed record DensityPoint(double Value, double Density);

/// <summary>A sample's summary. The density is over log10 of the value, for violin plots and the like.</summary>
public sealed record Spread(
    double Mean,
    double Min,
    double P05,
    double P25,
    double Median,
    double P75,
    double P95,
    double Max,
    ImmutableArray<DensityPoint> Density
);

/// <summary>A sample held as counts of its distinct values, of which a million draws of levels have few.</summary>
public sealed class Tally
{
    private const int DensityPoints = 80;
    private const int KernelWidthInBins = 2;

    private readonly Dictionary<double, long> counts = [];

    public IReadOnlyDictionary<double, long> Counts => counts;

    public long Size { get; private set; }

    public static Tally Of(params double[] values)
    {
        var tally = new Tally();
        foreach (var value in values)
            tally.Add(value);
        return tally;
    }

    public void Add(double value)
    {
        ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, value, out _);
        count++;
        Size++;
    }

    public Spread Summarize()
    {
        var sorted = counts.OrderBy(entry => entry.Key).ToArray();
        var min = sorted[0].Key;
        var max = sorted[^1].Key;
        var sum = sorted.Sum(entry => entry.Key * entry.Value);

        return new Spread(
            Mean: sum / Size,
            Min: min,
            P05: Percentile(sorted, 0.05),
            P25: Percentile(sorted, 0.25),
            Median: Percentile(sorted, 0.5),
            P75: Percentile(sorted, 0.75),
            P95: Percentile(sorted, 0.95),
            Max: max,
            Density: Density(from: Percentile(sorted, 0.001), to: max)
        );
    }

    /// <summary>The least value that has this share of the sample at or below it.</summary>
    private double Percentile(KeyValuePair<double, long>[] sorted, double share)
    {
        long seen = 0;
        foreach (var (value, count) in sorted)
        {
            seen += count;
            if (seen >= share * Size)
                return value;
        }

        return sorted[^1].Key;
    }

    // A histogram of the logarithms, smoothed by a Gaussian kernel.
    private ImmutableArray<DensityPoint> Density(double from, double to)
    {
        if (from <= 0 || to <= from)
            return [];

        var logFrom = Math.Log10(from);
        var binWidth = (Math.Log10(to) - logFrom) / (DensityPoints - 1);
        if (binWidth == 0)
            return [];

        var histogram = new double[DensityPoints];
        foreach (var (value, count) in counts.Where(entry => entry.Key >= from))
        {
            var nearestBin = (int)Math.Round((Math.Log10(value) - logFrom) / binWidth);
            histogram[Math.Min(DensityPoints - 1, nearestBin)] += count;
        }

        var areaUnderKernels = Size * KernelWidthInBins * binWidth * Math.Sqrt(Math.Tau);
        var points = new DensityPoint[DensityPoints];
        for (var bin = 0; bin < DensityPoints; bin++)
        {
            var value = Math.Pow(10, logFrom + (bin * binWidth));
            points[bin] = new DensityPoint(value, Density: SmoothedCount(histogram, bin) / areaUnderKernels);
        }

        return [.. points];
    }

    private static double SmoothedCount(double[] histogram, int centre)
    {
        var sum = 0.0;
        for (var bin = 0; bin < histogram.Length; bin++)
        {
            var distance = (double)(centre - bin) / KernelWidthInBins;
            sum += histogram[bin] * Math.Exp(-distance * distance / 2);
        }

        return sum;
    }
}
