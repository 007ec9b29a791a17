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
    private const int Writers = 3;
    private const int CutSets = 20_000;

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
                var victim = (Victim)(kill % 3);
                var casePath = await analyst.OpenCaseAsync();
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
                    server = await RunningProgram.StartAsync("--data", data.Folder);
                    analyst = analyst.At(server.Anonymous.Server);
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
            var verification = await Machine.RunAsync(Machine.Sparhawk, "verify", "--data", data.Folder);
            if (verification.Exit != 0)
                faults.Enqueue(verification.Output + verification.Error);

            return new DrillOutcome(
                Kills: kills,
                WritesAcknowledged: acknowledged.Count,
                ImportsLanded: landed,
                ImportsInterrupted: interrupted,
                Unavailable: unavailable,
                Faults: [.. faults]
            );
        }
        finally
        {
            await server.DisposeAsync();
        }
    }

    private static (string, byte[])[] Files(string casePath, int number)
    {
        var group = $"{casePath["cases/".Length..]}-{number}";
        var events = Enumerable.Range(0, 300).Select(i => $"E{i},0.001\n");
        var cutSets = Enumerable.Range(0, CutSets).Select(i => $"{group},E{i / 200} * E{100 + (i % 200)}\n");
        return
        [
            ("events.csv", Encoding.UTF8.GetBytes("name,probability\n" + string.Concat(events))),
            ($"list-{number}.csv", Encoding.UTF8.GetBytes("group,events\n" + string.Concat(cutSets))),
            ("ratings.csv", Encoding.UTF8.GetBytes($"hfe,part,psf,level\nIMPORTED-{number},action,stress,high\n")),
        ];
    }

    private async Task WriteAsync(Client analyst, string analysis, Victim victim, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var justification = Guid.NewGuid().ToString();
            try
            {
                var rated = await analyst.RateAsync(analysis, "action", "stress", "high", justification);
                acknowledged.Enqueue((analysis, rated.Whole("version"), justification));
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
        var landed = 0;
        var interrupted = 0;
        foreach (var (casePath, sent) in importsSent)
        {
            await Machine.UntilAsync("no import was left running", async () =>
                (await analyst.ItemsAsync($"{casePath}/imports")).All(job => job.Text("state") != "running")
            );
            var jobs = await analyst.ItemsAsync($"{casePath}/imports");
            for (var n = 0; n < sent; n++)
            {
                var done = jobs.Any(job => job.Text("state") == "done" && job.Texts("files").Contains($"list-{n}.csv"));
                var list = await analyst.SendAsync("GET", $"{casePath}/lists/list-{n}.csv/cut-sets?limit=1");
                var analysis = await analyst.SendAsync("GET", $"{casePath}/analyses/IMPORTED-{n}");
                var whole =
                    list.Status == 200
                    && list.Json.Whole("total") == CutSets
                    && analysis.Status == 200
                    && analysis.Json.Number("hep") == 0.002;
                var absent = list.Status == 404 && analysis.Status == 404;
                var allOrNothing = done ? whole : absent;
                if (!allOrNothing)
                    faults.Enqueue($"Partial: import {n} of {casePath}");

                if (done)
                    landed++;
                else
                    interrupted++;
            }
        }
        return (landed, interrupted);
    }
}
