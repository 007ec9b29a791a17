namespace Sparhawk.Tests.Benchmarks;

internal static class Measure
{
    /// <summary>Lifts the server's own limit on costly requests, which a benchmark would otherwise meet.</summary>
    public static Task<RunningProgram> ServerAsync(params string[] arguments) =>
        RunningProgram.StartAsync(
            Machine.Sparhawk,
            arguments,
            RunningProgram.AdminPassword,
            ("SPARHAWK_COSTLY_REQUESTS_PER_MINUTE", "1000000")
        );

    public static async Task<Client> AnalystAsync(RunningProgram server) =>
        await (await server.Anonymous.SignInAsync("admin")).AddUserAsync("analyst", "analyst");

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Percentile(this IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }

    public static double PeakMebibytes(RunningProgram server)
    {
        server.Process.Refresh();
        return server.Process.PeakWorkingSet64 / 1048576.0;
    }

    public static bool Target(string what, bool met)
    {
        Console.WriteLine($"{(met ? "met   " : "MISSED")} {what}");
        return met;
    }
}
