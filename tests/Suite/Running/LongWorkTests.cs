namespace Sparhawk.Tests.Suite.Running;

public class LongWorkTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Long_work_shows_its_progress_waits_its_turn_holds_up_nobody_else_and_stops_with_its_caller()
    {
        var list = await EndlessListAsync(site.Analyst);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", site.Analyst.Token);
        using var leave = new CancellationTokenSource();
        var address = new Uri(site.Analyst.Server, $"/api/v1/{list}/uncertainty?trials=200000");
        var requests = Enumerable.Range(0, 3).Select(_ => http.GetAsync(address, leave.Token)).ToList();

        Task<List<JsonNode>> ProgressAsync() => site.Analyst.ItemsAsync("me/progress");
        async Task<bool> TwoRunAndOneWaitsAsync()
        {
            var items = await ProgressAsync();
            var running = items.Count(item => item.Text("stage") == "Running the trials" && item.Number("share") > 0);
            var waiting = items.Count(item => item.Text("stage") == "Waiting for your earlier requests");
            return running == 2 && waiting == 1;
        }

        await Machine.UntilAsync("two requests ran and the third waited", TwoRunAndOneWaitsAsync);
        Assert.Empty(await site.Manager.ItemsAsync("me/progress"));
        Assert.Single((await site.Manager.GetAsync($"{list}/cut-sets?limit=1")).List("items"));
        Assert.DoesNotContain(requests, request => request.IsCompleted);

        await leave.CancelAsync();
        foreach (var request in requests)
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => request);
        await Machine.UntilAsync("the work had stopped", async () => (await ProgressAsync()).Count == 0);
    }

    [Fact]
    public void Each_long_computation_stops_when_it_is_cancelled()
    {
        var model = Samples.Read(Samples.Mini);
        var results = model.Quantify("MINI.SQC", Basis.Working);
        var work = Work.Unwatched(new CancellationToken(canceled: true));
        Func<object>[] computations =
        [
            () => Pairs.Ranked(results, rules: [], isWanted: null, work),
            () => Importance.Top(results, group: null, count: 10, work),
            () => new Audit(model.View, model.Catalog, results).Run(work),
            () => Propagation.SpreadOfValue(results, group: null, trials: 100, seed: 1, work),
            () => new CutSetRanking(results, CutSetFilter.None).Read(skip: 0, take: 10, work).ToList(),
        ];
        Assert.All(computations, compute => Assert.ThrowsAny<OperationCanceledException>(compute));
    }

    /// <summary>A list whose 200,000 trials take two thousand million draws, far longer than any test waits.</summary>
    internal static async Task<string> EndlessListAsync(Client analyst)
    {
        var hfes = Enumerable.Range(0, 10_000).Select(i => $"OP-XHE-{i}").ToList();
        var casePath = await analyst.OpenCaseAsync();
        await analyst.ImportAsync(
            casePath,
            Samples.Utf8("e.csv", "name,probability\n" + string.Concat(hfes.Select(name => $"{name},1e-3\n"))),
            Samples.Utf8("c.csv", "events\n" + string.Join('\n', hfes))
        );
        return $"{casePath}/lists/c.csv";
    }
}
