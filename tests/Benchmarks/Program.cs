using Sparhawk.Tests.Benchmarks;

// Each benchmark measures the product and its yardstick in one run, and exits with 1 if it misses a target.
var met = args switch
{
    ["cut-sets"] => await CutSetBenchmark.RunAsync(),
    ["limit"] => await CutSetBenchmark.TenMillionAsync(),
    ["writes"] => await WriteBenchmark.RunAsync(),
    ["scale"] => await ScaleBenchmark.RunAsync(),
    ["simulation"] => await SimulationBenchmark.RunAsync(),
    ["kills", .. var rest] => await KillsAsync(rest is [var count] ? int.Parse(count) : 100),
    _ => (bool?)null,
};
if (met is null)
    Console.Error.WriteLine("Name one of: cut-sets, limit, writes, scale, simulation, kills [N]");
return met switch
{
    true => 0,
    false => 1,
    null => 2,
};

static async Task<bool> KillsAsync(int kills)
{
    var outcome = await new KillDrill(seed: 1, Console.Out).RunAsync(kills);
    Console.WriteLine(
        $"{outcome.Kills} kills: {outcome.WritesAcknowledged:N0} writes acknowledged, {outcome.ImportsLanded} imports landed and "
            + $"{outcome.ImportsInterrupted} interrupted, {outcome.Unavailable:N0} answers of 503, {outcome.Faults.Count} faults"
    );
    foreach (var fault in outcome.Faults)
        Console.WriteLine(fault);
    return outcome.Faults.Count == 0;
}
