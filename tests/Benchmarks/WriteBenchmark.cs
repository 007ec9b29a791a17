using Sparhawk.Infrastructure.Analyses;

namespace Sparhawk.Tests.Benchmarks;

/// <summary>
/// Rating changes over HTTP against bare Marten, by 8 writers in 8 cases on one PostgreSQL. The bare side appends the
/// same event to the same inline snapshot, with the same automatic prepared statements, but with no HTTP, sign-in, case
/// lock, hash chain or search index.
/// </summary>
internal static class WriteBenchmark
{
    private const int Writers = 8;
    private const int Rounds = 7;

    // On a busy machine, the runtime takes this long to finish optimizing a side's code.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(40);
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(5);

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
        await StoreSchema.MigrateAsync(bare, default);

        var analyst = await Measure.AnalystAsync(server);
        List<string> analyses = [];
        while (analyses.Count < Writers)
            analyses.Add(await OpenOnBothSidesAsync(analyst, bare));

        Task OverHttp(int writer, int number) => WriteOverHttpAsync(analyst, analyses[writer], number);
        Task Bare(int writer, int number) => WriteBareAsync(bare, analyses[writer], number);

        await RateAsync(Bare, WarmUp);
        await RateAsync(OverHttp, WarmUp);
        List<double> shares = [];
        for (var round = 0; round < Rounds; round++)
        {
            var http = await RateAsync(OverHttp, Round);
            var marten = await RateAsync(Bare, Round);
            shares.Add(http / marten);
            Console.WriteLine($"over HTTP {http:F0}/s; bare Marten {marten:F0}/s ({http / marten:F2})");
        }

        var median = shares.Percentile(0.5);
        return Measure.Target(
            $"rating changes over HTTP reach {median:F2} of bare Marten's rate (median; at least 0.5, aim 0.8)",
            median >= 0.5
        );
    }

    /// <returns>The path of a new analysis in a new case, whose events the bare store also has.</returns>
    private static async Task<string> OpenOnBothSidesAsync(Client analyst, Store bare)
    {
        var analysis = await analyst.OpenAnalysisAsync(await analyst.OpenCaseAsync());
        var history = await analyst.ItemsAsync($"{analysis}/history");
        var facts = history.Select(item => FactTypes.Read(item.Text("type"), item["data"]!.ToJsonString()));

        await using var session = bare.Documents.LightweightSession();
        session.Events.StartStream(StreamOf(analysis), facts.ToArray<object>());
        await session.SaveChangesAsync();
        return analysis;
    }

    private static string LevelOf(int number) => number % 2 == 0 ? "high" : "extreme";

    private static async Task WriteOverHttpAsync(Client analyst, string analysis, int number)
    {
        var body = $$"""
            {"ratings":[{"part":"action","psf":"stress","level":"{{LevelOf(number)}}",
            "justification":"Seen in drill {{number}}"}]}
            """;
        (await analyst.SendAsync("POST", $"{analysis}/ratings", body)).Succeeded();
    }

    private static async Task WriteBareAsync(Store store, string analysis, int number)
    {
        var rated = new PsfRated(Part.Action, "stress", LevelOf(number))
        {
            Justification = Justification.Of($"Seen in drill {number}"),
            By = "analyst",
            At = DateTime.UtcNow,
        };
        await using var session = store.Documents.LightweightSession();
        var stream = await session.Events.FetchForWriting<AnalysisDocument>(StreamOf(analysis));
        stream.AppendOne(rated);
        await session.SaveChangesAsync();
    }

    private static string StreamOf(string path) => Streams.OfCase(path.Split('/')[1], HfeName.Of(path.Split('/')[3]));

    /// <returns>Writes a second.</returns>
    private static async Task<double> RateAsync(Func<int, int, Task> write, TimeSpan duration)
    {
        var clock = Stopwatch.StartNew();
        var count = 0;
        async Task KeepWritingAsync(int writer)
        {
            while (clock.Elapsed < duration)
            {
                var number = Interlocked.Increment(ref count);
                await write(writer, number);
            }
        }

        await Task.WhenAll(Enumerable.Range(0, Writers).Select(writer => Task.Run(() => KeepWritingAsync(writer))));
        return count / clock.Elapsed.TotalSeconds;
    }
}
