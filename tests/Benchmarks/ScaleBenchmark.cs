using Microsoft.Extensions.DependencyInjection;
using Sparhawk.Application.Cases;
using Sparhawk.Infrastructure;

namespace Sparhawk.Tests.Benchmarks;

/// <summary>
/// The p95 of four pages in a store of 10,000 analyses and in one of 100,000, measured in turns so that both meet the
/// same noise.
/// </summary>
internal static class ScaleBenchmark
{
    private const int PerCase = 50,
        Samples = 600,
        Vocabulary = 2_000;

    public static async Task<bool> RunAsync()
    {
        using var data = new Scratch();
        await using var cluster = await PrivateCluster.OpenAsync(data.Folder, mayShare: false, default);
        await using var small = await FillAsync(cluster, data, 10_000);
        await using var large = await FillAsync(cluster, data, 100_000);
        (Client Client, int Cases)[] stores =
        [
            (await Measure.AnalystAsync(small), 10_000 / PerCase),
            (await Measure.AnalystAsync(large), 100_000 / PerCase),
        ];

        var random = new Random(2);
        string Analysis(int cases) => $"/cases/C{random.Next(cases)}/analyses/OP-XHE-{random.Next(PerCase)}";
        (string Name, Func<int, string> Path)[] pages =
        [
            ("the worksheet", Analysis),
            ("the queue", _ => "/queue"),
            ("search", _ => $"/justifications?q={Word(random)}"),
            ("history", cases => $"{Analysis(cases)}/history"),
        ];
        var met = true;
        foreach (var (name, path) in pages)
        {
            List<double>[] times =
            [
                [],
                [],
            ];
            for (var i = -Samples; i < Samples; i++)
            {
                foreach (var (s, (client, cases)) in stores.Index())
                {
                    var seconds = await Measure.SecondsAsync(async () =>
                        (await client.SendAsync("GET", path(cases))).Succeeded()
                    );
                    if (i >= 0)
                        times[s].Add(seconds * 1e3);
                }
            }
            var (before, after) = (times[0].Percentile(0.95), times[1].Percentile(0.95));
            met &= Measure.Target(
                $"{name}: p95 {before:F1} ms at 10,000 analyses and {after:F1} ms at 100,000, "
                    + $"{after / before:F2} times (at most 2)",
                after <= 2 * before
            );
        }
        return met;
    }

    // Zipf's law, so that searches range from words in half of all justifications to words in a handful.
    private static string Word(Random random) => $"w{(int)Math.Pow(Vocabulary, random.NextDouble())}";

    private static async Task<RunningProgram> FillAsync(PrivateCluster cluster, Scratch data, int analyses)
    {
        await using (var admin = Npgsql.NpgsqlDataSource.Create(cluster.ConnectionString))
            await admin.ExecuteAsync($"create database s{analyses}", [], default);
        var connection = $"{cluster.ConnectionString};Database=s{analyses}";
        await using var store = new Store(connection, data["keys"]);
        await StoreSchema.MigrateAsync(store, default);
        await using var services = new ServiceCollection().AddInfrastructure(store).BuildServiceProvider();
        var seconds = await Measure.SecondsAsync(() =>
            Parallel.ForAsync(
                0,
                analyses / PerCase,
                new ParallelOptions { MaxDegreeOfParallelism = 3 },
                async (n, cancel) =>
                    await services
                        .GetRequiredService<ICaseStore>()
                        .WriteAsync($"C{n}", "author", session => session.AppendAsync(Events($"C{n}", new(n))), cancel)
            )
        );
        await store.Source.ExecuteAsync("vacuum analyze", [], default);
        await store.Source.ExecuteAsync("checkpoint", [], default);
        Console.WriteLine($"Wrote {analyses:N0} analyses in {seconds:F0} s");
        return await Measure.ServerAsync("--database", connection, "--data", data.Folder);
    }

    // Action only, with all eight PSFs rated and two justified. One analysis in ten is in review.
    private static IEnumerable<CaseEvent> Events(string key, Random random)
    {
        yield return new(
            null,
            new CaseOpened(key, new("A generated case", $"Plant {random.Next(60)}", CaseKind.Event), new())
        );
        for (var i = 0; i < PerCase; i++)
        {
            var hfe = HfeName.Of($"OP-XHE-{i}");
            Justification Words() =>
                Justification.Of(string.Join(' ', Enumerable.Range(0, 8).Select(_ => Word(random))));
            yield return new(hfe, new AnalysisOpened(key, hfe, "Crew fails to act", SparH2005.Id, new()));
            yield return new(hfe, new Categorized([Part.Action], Mode.AtPower, SparH2005.Id, Words()));
            foreach (var (p, psf) in Edition.Current.Psfs.Index())
                yield return new(
                    hfe,
                    p is 1 or 2
                        ? new PsfRated(Part.Action, psf.Id, psf.Levels[1].Id) { Justification = Words() }
                        : new PsfRated(Part.Action, psf.Id, Level.Nominal)
                );
            if (i % 10 == 0)
                yield return new(hfe, new Submitted());
        }
    }
}
