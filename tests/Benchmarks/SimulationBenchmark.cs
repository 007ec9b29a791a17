namespace Sparhawk.Tests.Benchmarks;

internal static class SimulationBenchmark
{
    public static async Task<bool> RunAsync()
    {
        var met = true;
        foreach (var frequencies in new[] { "hera", "uniform" })
        {
            Task<double> TimeAsync(int samples) =>
                Measure.SecondsAsync(async () =>
                    (
                        await Machine.RunAsync(
                            Machine.Sparhawk,
                            "simulate",
                            "--frequencies",
                            frequencies,
                            "--samples",
                            $"{samples}",
                            "--seed",
                            "1",
                            "--json"
                        )
                    ).Succeeded()
                );
            var (tenth, million) = (await TimeAsync(100_000), await TimeAsync(1_000_000));
            met &= Measure.Target(
                $"{frequencies}: a million draws take {million:F1} s, "
                    + $"{million / tenth:F1} times what 100,000 take (at most 10)",
                million <= 10 * tenth
            );
        }
        return met;
    }
}
