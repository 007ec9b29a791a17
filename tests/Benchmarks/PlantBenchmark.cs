namespace Sparhawk.Tests.Benchmarks;

/// <summary>
/// Times every read of a plant-sized case against SCRAM, and against the same read at a tenth of the size.
/// </summary>
internal static class PlantBenchmark
{
    private const double MostGrowth = 15;

    public static async Task<bool> RunAsync()
    {
        var scram = await SolveAsync();
        var tenth = await PlantRun.MeasureAsync(scale: 0.1);
        var whole = await PlantRun.MeasureAsync(scale: 1);

        Console.WriteLine(
            $"{"", -7}{"Read", -38}{"A tenth", 9}{"All", 9}{"Slowest", 9}{"Of SCRAM", 10}{"Growth", 8}  Aim"
        );
        var met = true;
        foreach (var (small, large) in tenth.Timings.Zip(whole.Timings))
            met &= Judge(small, large, scram);
        return met & Measure.Target($"the server peaks at {whole.Peak:F0} MiB (under 1,024)", whole.Peak < 1024);
    }

    private static async Task<double> SolveAsync()
    {
        using var scratch = new Scratch();
        return await Yardstick.SolveAsync(scratch["report.xml"]);
    }

    private static bool Judge(ReadTiming small, ReadTiming large, double scram)
    {
        static string Ms(double seconds) => $"{seconds * 1e3:F0} ms";

        var (limit, aim) = large.IsClickedThrough ? (scram / 10, scram / 50) : (scram / 2, scram / 10);
        var growth = large.Median / small.Median;
        var share = $"1/{scram / large.Median:F0}";
        var times = $"{Ms(small.Median), 9}{Ms(large.Median), 9}{Ms(large.Slowest), 9}";
        var onAim = large.Median <= aim ? "met" : "missed";
        return Measure.Target(
            $"{large.Name, -38}{times}{share, 10}{growth, 8:F1}  {onAim}",
            large.Median <= limit && growth <= MostGrowth
        );
    }
}
