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
        CollectionsMarshal.GetValueRefOrAddDefault(counts, value, out _)++;
        Size++;
    }

    public Spread Summarize()
    {
        var sorted = counts.OrderBy(pair => pair.Key).ToArray();
        double Percentile(double p)
        {
            long seen = 0;
            return sorted.First(pair => (seen += pair.Value) >= p * Size).Key;
        }

        return new(
            sorted.Sum(pair => pair.Key * pair.Value) / Size,
            sorted[0].Key,
            Percentile(0.05),
            Percentile(0.25),
            Percentile(0.5),
            Percentile(0.75),
            Percentile(0.95),
            sorted[^1].Key,
            Density(Percentile(0.001), sorted[^1].Key)
        );
    }

    // A histogram of the logarithms, smoothed by a Gaussian kernel two bins wide.
    private ImmutableArray<DensityPoint> Density(double from, double to)
    {
        if (from <= 0 || to <= from)
            return [];
        var (low, step) = (Math.Log10(from), (Math.Log10(to) - Math.Log10(from)) / (DensityPoints - 1));
        if (step == 0)
            return [];
        var bins = new double[DensityPoints];
        foreach (var (value, count) in counts.Where(pair => pair.Key >= from))
            bins[Math.Min(DensityPoints - 1, (int)Math.Round((Math.Log10(value) - low) / step))] += count;
        return
        [
            .. Enumerable
                .Range(0, DensityPoints)
                .Select(i => new DensityPoint(
                    Math.Pow(10, low + (i * step)),
                    bins.Select((count, j) => count * Math.Exp(-(i - j) * (i - j) / 8.0)).Sum()
                        / (Size * 2 * step * Math.Sqrt(Math.Tau))
                )),
        ];
    }
}
