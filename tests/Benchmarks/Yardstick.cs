namespace Sparhawk.Tests.Benchmarks;

/// <summary>SCRAM solving its CEA9601 sample: what a PRA team already waits for.</summary>
internal static class Yardstick
{
    private const int Runs = 3;

    private static readonly string[] Options = ["--bdd", "--mcub", "-l", "5", "--probability", "true"];

    public static string[] Model
    {
        get
        {
            var samples = Machine.ScramSamples ?? throw new InvalidOperationException("This benchmark needs scram.");
            return Directory.GetFiles(Path.Combine(samples, "CEA9601"));
        }
    }

    /// <returns>The seconds of the quickest run.</returns>
    public static async Task<double> SolveAsync(string report)
    {
        async Task SolveOnceAsync() =>
            (await Machine.RunAsync("scram", [.. Options, .. Model, "-o", report])).Succeeded();

        List<double> runs = [];
        for (var run = 0; run < Runs; run++)
        {
            File.Delete(report);
            runs.Add(await Measure.SecondsAsync(SolveOnceAsync));
        }

        var all = string.Join(", ", runs.Select(run => $"{run:F1}"));
        var megabytes = new FileInfo(report).Length / 1e6;
        Console.WriteLine($"SCRAM: {runs.Min():F2} s, the best of {all}, for a report of {megabytes:F0} MB");
        return runs.Min();
    }
}
