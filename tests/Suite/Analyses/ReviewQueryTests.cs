namespace Sparhawk.Tests.Suite.Analyses;

public class ReviewQueryTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Justifications_are_found_by_their_words_and_by_each_filter()
    {
        var north = await site.Analyst.OpenCaseAsync(plant: "North");
        var south = await site.Analyst.OpenCaseAsync(plant: "South");
        var a = await site.Analyst.OpenAnalysisAsync(north, "FIND-A");
        var b = await site.Analyst.OpenAnalysisAsync(south, "FIND-B");
        await site.Analyst.RateAsync(a, "action", "stress", "high", "An earlier wording about a flooded corridor");
        await site.Analyst.RateAsync(a, "action", "stress", "high", "Smoke filled the corridors");
        await (await site.Admin.AddUserAsync("colleague", "analyst")).RateAsync(
            b,
            "diagnosis",
            "ergonomics",
            "poor",
            "The corridor gauge was unlit"
        );
        await site.Analyst.PostAsync($"{b}/submit");

        var today = DateTime.UtcNow;
        foreach (
            var (query, expected) in new[]
            {
                ("", "FIND-B FIND-A"),
                (" -smoke", "FIND-B"),
                (" flooded", ""),
                (" \"gauge was unlit\"", "FIND-B"),
                (" ' & ! ( :*", "FIND-B FIND-A"),
            }
        )
        {
            Assert.Equal(expected, await FindAsync($"q={Uri.EscapeDataString("corridor" + query)}"));
        }
        foreach (
            var (filter, expected) in new[]
            {
                ("psf=stress", "FIND-A"),
                ("level=poor", "FIND-B"),
                ("part=action", "FIND-A"),
                ("plant=south", "FIND-B"),
                ("author=colleague", "FIND-B"),
                ("status=in-review", "FIND-B"),
                ("status=draft", "FIND-A"),
                ($"to={today.AddDays(-2):yyyy-MM-dd}", ""),
                ($"from={today.AddDays(-1):yyyy-MM-dd}&to={today:yyyy-MM-dd}", "FIND-B FIND-A"),
                ("limit=1", "FIND-B FIND-A"),
            }
        )
        {
            Assert.Equal(expected, await FindAsync($"q=corridor&{filter}"));
        }
    }

    [Fact]
    public async Task The_queue_shows_the_longest_wait_first_and_follows_assignment()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var first = await site.Analyst.OpenAnalysisAsync(casePath, "Q-2");
        var second = await site.Analyst.OpenAnalysisAsync(casePath, "Q-1");
        await site.Analyst.PostAsync($"{first}/submit");
        await site.Analyst.PostAsync($"{second}/submit");
        await site.Manager.PutAsync($"{second}/assignee", new { reviewer = "reviewer" });
        Refused(
            await site.Manager.SendAsync("PUT", $"{second}/assignee", new { reviewer = "manager" }),
            400,
            "bad-input",
            "reviewer"
        );
        Assert.Equal(
            ["Q-2", "Q-1"],
            (await site.Reviewer.ItemsAsync("queue"))
                .Select(item => item.Text("hfe"))
                .Where(hfe => hfe.StartsWith("Q-"))
        );
        Assert.Equal("Q-1", (await site.Reviewer.ItemsAsync("queue?assignee=reviewer")).Single().Text("hfe"));
        Assert.Equal(
            "in-review",
            (await site.Manager.GetAsync("dashboard"))["cases"]!
                .List("items")
                .Single(row => row["case"]!.Text("key") == casePath[6..])
                .Text("stage")
        );
    }

    [Fact]
    public async Task Signed_ratings_become_precedents_frequencies_and_a_spread_with_its_outlier()
    {
        Refused(
            await site.Analyst.SendAsync("POST", "simulations", new { frequencies = "installation" }),
            409,
            "no-signed-ratings"
        );
        var analyses = new List<string>();
        foreach (var level in new[] { "high", "high", "extreme" })
        {
            analyses.Add(await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync(), "SPREAD"));
            await site.Analyst.RateAsync(analyses[^1], "action", "stress", level, $"Case {analyses.Count}");
            await site.SignAsync(analyses[^1]);
        }
        // A draft of the next revision is no precedent.
        await site.Analyst.PostAsync($"{analyses[1]}/reopen", new { reason = "Again" });
        await site.Analyst.RateAsync(analyses[1], "action", "stress", "high", "Unsigned words");

        Assert.Equal(
            ["Case 2", "Case 3"],
            (await site.Analyst.GetAsync($"{analyses[0]}/precedents?part=action&psf=stress"))
                .List("sameHfe")
                .Select(hit => hit.Text("justification"))
                .Order()
        );
        var stress = (await site.Analyst.GetAsync("method")).List("psfs")[1].List("levels");
        Close(1.0 / 3, stress[0]["action"]!.Number("installationShare"));
        Close(2.0 / 3, stress[1]["action"]!.Number("installationShare"));
        var overview = await site.Reviewer.GetAsync("hfes/spread");
        Assert.Equal([0.015, 0.012, 0.012], overview.List("cases").Select(row => row.Number("signedHep")));
        Assert.Equal(
            "extreme",
            overview
                .List("spread")
                .SelectMany(psf => psf.List("ratings"))
                .Single(rating => rating.Flag("outlier"))
                .Text("level")
        );

        // Two draws in three are 2E-3 and one is 5E-3.
        Close(
            3e-3,
            (await site.Analyst.PostAsync("simulations", new { frequencies = "installation", samples = 20_000 }))
                .List("tasks")[0]
                .Number("mean"),
            0.02
        );
    }

    private async Task<string> FindAsync(string query) =>
        string.Join(' ', (await site.Reviewer.ItemsAsync($"justifications?{query}")).Select(hit => hit.Text("hfe")));
}
