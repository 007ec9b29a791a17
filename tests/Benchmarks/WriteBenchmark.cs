using Sparhawk.Infrastructure.Analyses;

namespace Sparhawk.Tests.Benchmarks;

/// <summary>
/// Rating changes over HTTP against bare Marten, by 8 writers in 8 cases on one PostgreSQL. The bare side appends the
/// same event to the same inline snapshot, with no HTTP, sign-in, case lock, hash chain or search index. It runs twice:
/// as Marten comes, and with the automatic prepared statements that Sparhawk turns on, which is the harder yardstick.
/// </summary>
internal static class WriteBenchmark
{
    private const int Writers = 8,
        Rounds = 7;

    // On a busy machine, the runtime takes about a minute to finish optimizing either side's code.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(60),
        Round = TimeSpan.FromSeconds(5);

    public static async Task<bool> RunAsync()
    {
        using var data = new Scratch();
        await using var cluster = await PrivateCluster.OpenAsync(data.Folder, mayShare: false, default);
        await using var server = await Measure.ServerAsync(
            "--database",
            cluster.ConnectionString,
            "--data",
            data.Folder
        );
        await using var bare = new Store(cluster.ConnectionString, data["keys"], "bare");
        await using var stock = new Store($"{cluster.ConnectionString};Max Auto Prepare=0", data["keys"], "bare");
        await StoreSchema.MigrateAsync(bare, default);

        var analyst = await Measure.AnalystAsync(server);
        var paths = new List<string>();
        await using (var session = bare.Documents.LightweightSession())
        {
            for (var i = 0; i < Writers; i++)
            {
                paths.Add(await analyst.OpenAnalysisAsync(await analyst.OpenCaseAsync()));
                var facts = (await analyst.ItemsAsync($"{paths[i]}/history"))
                    .Select(item => FactTypes.Read(item.Text("type"), item["data"]!.ToJsonString()))
                    .ToList();
                session.Events.StartStream(StreamOf(paths[i]), facts.ToArray<object>());
            }
            await session.SaveChangesAsync();
        }

        static string Level(int n) => n % 2 == 0 ? "high" : "extreme";
        async Task OverHttpAsync(int writer, int n) =>
            (
                await analyst.SendAsync(
                    "POST",
                    $"{paths[writer]}/ratings",
                    $$"""{"ratings":[{"part":"action","psf":"stress","level":"{{Level(n)}}","justification":"Seen in drill {{n}}"}]}"""
                )
            ).Succeeded();
        Func<int, int, Task> Bare(Store store) =>
            async (writer, n) =>
            {
                await using var session = store.Documents.LightweightSession();
                (await session.Events.FetchForWriting<AnalysisDocument>(StreamOf(paths[writer]))).AppendOne(
                    new PsfRated(Part.Action, "stress", Level(n))
                    {
                        Justification = Justification.Of($"Seen in drill {n}"),
                        By = "analyst",
                        At = DateTime.UtcNow,
                    }
                );
                await session.SaveChangesAsync();
            };

        await RateAsync(Bare(bare), WarmUp / 2);
        await RateAsync(Bare(stock), WarmUp / 2);
        await RateAsync(OverHttpAsync, WarmUp);
        var (ofStock, ofPrepared) = (new List<double>(), new List<double>());
        for (var round = 0; round < Rounds; round++)
        {
            var (marten, http, prepared) = (
                await RateAsync(Bare(stock), Round),
                await RateAsync(OverHttpAsync, Round),
                await RateAsync(Bare(bare), Round)
            );
            ofStock.Add(http / marten);
            ofPrepared.Add(http / prepared);
            Console.WriteLine(
                $"over HTTP {http:F0}/s; bare Marten {marten:F0}/s ({ofStock[^1]:F2}), and with prepared statements {prepared:F0}/s ({ofPrepared[^1]:F2})"
            );
        }
        Console.WriteLine(
            $"       against Marten with prepared statements, the median is {ofPrepared.Percentile(0.5):F2}"
        );
        return Measure.Target(
            $"rating changes over HTTP reach {ofStock.Percentile(0.5):F2} of bare Marten's rate (median; at least 0.5)",
            ofStock.Percentile(0.5) >= 0.5
        );
    }

    private static string StreamOf(string path) => Streams.OfCase(path.Split('/')[1], HfeName.Of(path.Split('/')[3]));

    private static async Task<double> RateAsync(Func<int, int, Task> write, TimeSpan duration)
    {
        var (clock, count) = (Stopwatch.StartNew(), 0);
        await Task.WhenAll(
            Enumerable
                .Range(0, Writers)
                .Select(writer =>
                    Task.Run(async () =>
                    {
                        while (clock.Elapsed < duration)
                            await write(writer, Interlocked.Increment(ref count));
                    })
                )
        );
        return count / clock.Elapsed.TotalSeconds;
    }
}
