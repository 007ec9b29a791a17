using Sparhawk.Infrastructure.Analyses;

namespace Sparhawk.Tests.Benchmarks;

/// <summary>
/// Rating changes over HTTP against bare Marten, by 8 writers in 8 cases on one PostgreSQL. The bare side appends the same
/// event to the same inline snapshot, with no HTTP, sign-in, case lock, hash chain or search index.
/// </summary>
internal static class WriteBenchmark
{
    private const int Writers = 8, Rounds = 7;

    // On a busy machine, the runtime takes about a minute to finish optimizing either side's code.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(60), Round = TimeSpan.FromSeconds(5);

    public static async Task<bool> RunAsync()
    {
        using var data = new Scratch();
        await using var cluster = await PrivateCluster.OpenAsync(data.Folder, mayShare: false, default);
        await using var server = await Measure.ServerAsync("--database", cluster.ConnectionString, "--data", data.Folder);
        await using var bare = new Store(cluster.ConnectionString, data["keys"], "bare");
        await StoreSchema.MigrateAsync(bare, default);

        var analyst = await Measure.AnalystAsync(server);
        var paths = new List<string>();
        await using (var session = bare.Documents.LightweightSession())
        {
            for (var i = 0; i < Writers; i++)
            {
                paths.Add(await analyst.OpenAnalysisAsync(await analyst.OpenCaseAsync()));
                var facts = (await analyst.ItemsAsync($"{paths[i]}/history")).Select(item => FactTypes.Read(item.Text("type"), item["data"]!.ToJsonString())).ToList();
                session.Events.StartStream(StreamOf(paths[i]), facts.ToArray<object>());
            }
            await session.SaveChangesAsync();
        }

        static string Level(int n) => n % 2 == 0 ? "high" : "extreme";
        async Task OverHttpAsync(int writer, int n) => (await analyst.SendAsync("POST", $"{paths[writer]}/ratings",
            $$"""{"ratings":[{"part":"action","psf":"stress","level":"{{Level(n)}}","justification":"Seen in drill {{n}}"}]}""")).Succeeded();
        async Task BareAsync(int writer, int n)
        {
            await using var session = bare.Documents.LightweightSession();
            (await session.Events.FetchForWriting<AnalysisDocument>(StreamOf(paths[writer]))).AppendOne(
                new PsfRated(Part.Action, "stress", Level(n)) { Justification = Justification.Of($"Seen in drill {n}"), By = "analyst", At = DateTime.UtcNow });
            await session.SaveChangesAsync();
        }

        await RateAsync(BareAsync, WarmUp);
        await RateAsync(OverHttpAsync, WarmUp);
        var ratios = new List<double>();
        for (var round = 0; round < Rounds; round++)
        {
            var (marten, http) = (await RateAsync(BareAsync, Round), await RateAsync(OverHttpAsync, Round));
            ratios.Add(http / marten);
            Console.WriteLine($"bare Marten {marten:F0}/s, over HTTP {http:F0}/s: {ratios[^1]:F2}");
        }
        return Measure.Target($"rating changes over HTTP reach {ratios.Percentile(0.5):F2} of bare Marten's rate (median; at least 0.5)", ratios.Percentile(0.5) >= 0.5);
    }

    private static string StreamOf(string path) => Streams.OfCase(path.Split('/')[1], HfeName.Of(path.Split('/')[3]));

    private static async Task<double> RateAsync(Func<int, int, Task> write, TimeSpan duration)
    {
        var (clock, count) = (Stopwatch.StartNew(), 0);
        await Task.WhenAll(Enumerable.Range(0, Writers).Select(writer => Task.Run(async () =>
        {
            while (clock.Elapsed < duration) await write(writer, Interlocked.Increment(ref count));
        })));
        return count / clock.Elapsed.TotalSeconds;
    }
}
