using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Sparhawk.Tests.Harness;

public sealed record DrillOutcome(
    int Kills,
    int WritesAcknowledged,
    int ImportsLanded,
    int ImportsInterrupted,
    int Unavailable,
    IReadOnlyList<string> Faults
);

/// <summary>
/// Kills the server, PostgreSQL or both with SIGKILL during writes and imports, and checks what is left.
/// </summary>
public sealed class KillDrill(int seed, TextWriter log)
{
    private const int Writers = 3,
        CutSets = 20_000;

    private readonly ConcurrentQueue<string> faults = new();
    private readonly ConcurrentQueue<(string Analysis, int Version, string Text)> acknowledged = new();
    private readonly Dictionary<string, int> importsSent = [];
    private int unavailable;

    private enum Victim
    {
        Server,
        Postgres,
        Both,
    }

    public async Task<DrillOutcome> RunAsync(int kills)
    {
        using var data = new Scratch();
        var random = new Random(seed);
        var server = await RunningProgram.StartAsync("--data", data.Folder);
        try
        {
            var analyst = await (await server.Anonymous.SignInAsync("admin")).AddUserAsync("analyst", "analyst");
            for (var kill = 0; kill < kills; kill++)
            {
                var (victim, casePath) = ((Victim)(kill % 3), await analyst.OpenCaseAsync());
                var analyses = await Task.WhenAll(
                    Enumerable.Range(0, Writers).Select(i => analyst.OpenAnalysisAsync(casePath, $"OP-XHE-{i}"))
                );
                using var stop = new CancellationTokenSource();
                Task[] load =
                [
                    ImportAsync(analyst, casePath, stop.Token),
                    .. analyses.Select(path => WriteAsync(analyst, path, victim, stop.Token)),
                ];
                await Task.Delay(random.Next(200, 2_000));

                var before = unavailable;
                if (victim != Victim.Postgres)
                    await server.KillAsync();
                if (victim != Victim.Server)
                    Process.GetProcessById(RunningProgram.PostgresOf(data.Folder)!.Value).Kill(entireProcessTree: true);
                if (victim == Victim.Postgres)
                    await Machine.UntilAsync("a caller got 503", () => Task.FromResult(unavailable > before));
                await stop.CancelAsync();
                await Task.WhenAll(load);
                if (victim != Victim.Postgres)
                {
                    await server.DisposeAsync();
                    analyst = analyst.At(
                        (server = await RunningProgram.StartAsync("--data", data.Folder)).Anonymous.Server
                    );
                }
                await Machine.UntilAsync("service resumed", async () =>
                    (await analyst.SendAsync("GET", "/health/ready")).Status == 200
                );
                await log.WriteLineAsync(
                    $"kill {kill + 1}: {victim}, {acknowledged.Count:N0} writes acknowledged so far"
                );
            }

            await CheckWritesAsync(analyst);
            var (landed, interrupted) = await CheckImportsAsync(analyst);
            if (await Machine.RunAsync(Machine.Sparhawk, "verify", "--data", data.Folder) is { Exit: not 0 } broken)
                faults.Enqueue(broken.Output + broken.Error);
            return new(kills, acknowledged.Count, landed, interrupted, unavailable, [.. faults]);
        }
        finally
        {
            await server.DisposeAsync();
        }
    }

    private static (string, byte[])[] Files(string casePath, int n) =>
        [
            (
                "events.csv",
                Encoding.UTF8.GetBytes(
                    "name,probability\n" + string.Concat(Enumerable.Range(0, 300).Select(i => $"E{i},0.001\n"))
                )
            ),
            (
                $"list-{n}.csv",
                Encoding.UTF8.GetBytes(
                    "group,events\n"
                        + string.Concat(
                            Enumerable
                                .Range(0, CutSets)
                                .Select(i => $"{casePath[6..]}-{n},E{i / 200} * E{100 + (i % 200)}\n")
                        )
                )
            ),
            ("ratings.csv", Encoding.UTF8.GetBytes($"hfe,part,psf,level\nIMPORTED-{n},action,stress,high\n")),
        ];

    private async Task WriteAsync(Client analyst, string analysis, Victim victim, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var justification = Guid.NewGuid().ToString();
            try
            {
                acknowledged.Enqueue(
                    (
                        analysis,
                        (await analyst.RateAsync(analysis, "action", "stress", "high", justification)).Whole("version"),
                        justification
                    )
                );
            }
            catch (HttpRequestException e)
            {
                if (e.StatusCode == System.Net.HttpStatusCode.ServiceUnavailable)
                    Interlocked.Increment(ref unavailable);
                else if (e.StatusCode is not null || victim == Victim.Postgres)
                    faults.Enqueue(e.Message);
                await Task.Delay(20, CancellationToken.None);
            }
        }
    }

    private async Task ImportAsync(Client analyst, string casePath, CancellationToken stop)
    {
        try
        {
            for (var n = 0; !stop.IsCancellationRequested; n++)
            {
                importsSent[casePath] = n + 1;
                await analyst.FinishAsync(await analyst.UploadAsync($"{casePath}/imports", Files(casePath, n)));
            }
        }
        catch (HttpRequestException e)
        {
            if (e.StatusCode is not (null or System.Net.HttpStatusCode.ServiceUnavailable))
                faults.Enqueue(e.Message);
        }
    }

    private async Task CheckWritesAsync(Client analyst)
    {
        foreach (var writes in acknowledged.GroupBy(write => write.Analysis))
        {
            var history = (await analyst.ItemsAsync($"{writes.Key}/history")).ToDictionary(
                item => item.Whole("version"),
                item => (string?)item["why"]
            );
            foreach (var lost in writes.Where(write => history.GetValueOrDefault(write.Version) != write.Text))
                faults.Enqueue($"Lost: version {lost.Version} of {lost.Analysis}");
        }
    }

    private async Task<(int Landed, int Interrupted)> CheckImportsAsync(Client analyst)
    {
        var (landed, interrupted) = (0, 0);
        foreach (var (casePath, sent) in importsSent)
        {
            await Machine.UntilAsync("no import was left running", async () =>
                (await analyst.ItemsAsync($"{casePath}/imports")).All(job => job.Text("state") != "running")
            );
            var jobs = await analyst.ItemsAsync($"{casePath}/imports");
            for (var n = 0; n < sent; n++)
            {
                var done = jobs.Any(job => job.Text("state") == "done" && job.Texts("files").Contains($"list-{n}.csv"));
                var (list, analysis) = (
                    await analyst.SendAsync("GET", $"{casePath}/lists/list-{n}.csv/cut-sets?limit=1"),
                    await analyst.SendAsync("GET", $"{casePath}/analyses/IMPORTED-{n}")
                );
                var whole =
                    list.Status == 200
                    && list.Json.Whole("total") == CutSets
                    && analysis.Status == 200
                    && analysis.Json.Number("hep") == 0.002;
                if (done ? !whole : (list.Status, analysis.Status) != (404, 404))
                    faults.Enqueue($"Partial: import {n} of {casePath}");
                (landed, interrupted) = done ? (landed + 1, interrupted) : (landed, interrupted + 1);
            }
        }
        return (landed, interrupted);
    }
}
