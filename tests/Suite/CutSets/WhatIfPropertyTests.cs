namespace Sparhawk.Tests.Suite.CutSets;

/// <summary>Each edit is tried and then saved, in a case that random steps have shaped.</summary>
public class WhatIfPropertyTests(Site site) : IClassFixture<Site>
{
    private const int Steps = 30;

    private static readonly string[] Hfes =
    [
        "OP-XHE-A",
        "OP-XHE-B",
        "OP-XHE-B-LD",
        "OP-XHE-C",
        "OP-XHE-D",
        "OP-XHE-XL-REC",
        "VALVE",
    ];

    private static readonly string[] Predecessors = [.. Hfes, "PUMP", "NOBODY"];
    private static readonly string[] Levels = ["zero", "low", "moderate", "high", "complete"];
    private static readonly string[] LifeCycleSteps = ["submit", "submit", "sign", "withdraw", "categorize", "none"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task What_if_equals_saving(int seed)
    {
        var random = new Random(seed);
        var casePath = await OpenAsync(withRules: seed % 2 == 0);
        for (var step = 0; step < Steps; step++)
        {
            var hfe = random.Pick(Hfes);
            await MoveAlongAsync($"{casePath}/analyses/{hfe}", random.Pick(LifeCycleSteps));

            var settings = new
            {
                adjustment = random.Pick(Kebab.Ids<Adjustment>()),
                combine = random.Pick(Kebab.Ids<Combine>()),
            };
            await site.Manager.PutAsync($"{casePath}/settings", settings);
            await TryThenSaveAsync(casePath, hfe, random);
        }
    }

    [Fact]
    public async Task A_withdrawn_analysis_is_tried_as_reopened_and_an_uncategorized_one_has_no_dependence()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            casePath,
            Samples.Utf8("e.csv", "name,probability\nA-XHE-1,0.01\nB-XHE-1,0.02"),
            Samples.Utf8("c.csv", "events\nA-XHE-1 * B-XHE-1")
        );
        var trial = new { hfe = "B-XHE-1", dependence = new { predecessor = "A-XHE-1", level = "high" } };
        var unanalysed = await site.Analyst.PostAsync($"{casePath}/what-if", trial);
        Close(0.01 * 0.02, unanalysed.List("totals")[0].Number("after"));

        var analysis = await site.Analyst.OpenAnalysisAsync(casePath, "B-XHE-1");
        await site.Analyst.PostAsync($"{analysis}/withdraw", new { reason = "Not needed" });
        var withdrawn = await site.Analyst.PostAsync($"{casePath}/what-if", trial);
        Close(0.01 * (1 + 0.011) / 2, withdrawn.List("totals")[0].Number("after"));
    }

    private static string Summary(JsonNode analysis)
    {
        var links = analysis.List("dependences").Select(link => $"{link["predecessor"]} {link["conditionalHep"]}");
        var advisories = analysis.List("advisories").Select(advisory => advisory.Text("id"));
        return string.Join("; ", [$"{analysis["hep"]}", $"{analysis["settings"]}", .. links, .. advisories]);
    }

    /// <summary>Without the rules, a dependent worksheet's predecessor is unnamed.</summary>
    private async Task<string> OpenAsync(bool withRules)
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var files = Samples.Mini.Where(file => withRules || file.Name != "MINI.FAY");
        await site.Analyst.ImportAsync(casePath, [.. files]);
        return casePath;
    }

    /// <summary>A step that the analysis's state does not allow is refused, and changes nothing.</summary>
    private async Task MoveAlongAsync(string analysis, string step)
    {
        if (step == "none")
            return;
        if (step == "withdraw")
        {
            await site.Manager.SendAsync("POST", $"{analysis}/withdraw", new { reason = "Not needed" });
            return;
        }

        await site.Analyst.SendAsync("PUT", $"{analysis}/category", "{}");
        var rated = await site.Analyst.SendAsync("POST", $"{analysis}/ratings", new { restNominal = true });
        if (step == "categorize" || rated.Status != 200)
            return;

        var justified = rated
            .Json.List("ratings")
            .Select(rating => RatingOf(rating.Text("part"), rating.Text("psf"), rating.Text("level")));
        var ready = await site.Analyst.PostAsync($"{analysis}/ratings", new { ratings = justified });
        if (ready.List("gaps").Count > 0)
            return;

        if (step == "sign")
            await site.SignAsync(analysis);
        else
            await site.Analyst.PostAsync($"{analysis}/submit");
    }

    private static object RatingOf(string part, string psf, string level) =>
        new
        {
            part,
            psf,
            level,
            justification = $"About {part} {psf}",
        };

    private async Task TryThenSaveAsync(string casePath, string hfe, Random random)
    {
        var analysis = $"{casePath}/analyses/{hfe}";
        var isRating = random.Next(3) == 0;
        object[] ratings =
        [
            RatingOf(random.Pick(["diagnosis", "action"]), "stress", random.Pick(["nominal", "high", "extreme"])),
        ];
        var predecessor = random.Pick(Predecessors);
        var level = random.Pick(Levels);
        string[] exemptSequences = random.Next(3) == 0 ? ["TA:1"] : [];
        const string Words = "One mindset spans both";

        var dependence = new
        {
            predecessor,
            level,
            exemptSequences,
            justification = Words,
        };
        object trial = isRating ? new { hfe, ratings } : new { hfe, dependence };
        var tried = await site.Analyst.SendAsync("POST", $"{casePath}/what-if", trial);

        // At most one of these is allowed, and leaves a draft.
        await site.Analyst.SendAsync("POST", $"{casePath}/analyses", new { hfe });
        await site.Analyst.SendAsync("POST", $"{analysis}/reopen", new { reason = "To edit it" });
        await site.Manager.SendAsync("POST", $"{analysis}/return", new { reason = "To edit it" });

        var assessment = new
        {
            sameCrew = true,
            closeInTime = true,
            sameLocation = false,
            additionalCues = false,
            level,
            exemptSequences,
            justification = Words,
        };
        var saved = isRating
            ? await site.Analyst.SendAsync("POST", $"{analysis}/ratings", new { ratings })
            : await site.Analyst.SendAsync("PUT", $"{analysis}/dependence/{predecessor}", assessment);

        Assert.Equal(saved.Status, tried.Status);
        if (saved.Status != 200)
        {
            Assert.Equal(saved.Json.Text("code"), tried.Json.Text("code"));
            return;
        }

        var results = await site.Analyst.GetAsync($"{casePath}/{Samples.MiniList}/results");
        Assert.Equal(Summary(saved.Json), Summary(tried.Json["analysis"]!));
        Assert.Equal(results.Number("total"), tried.Json.List("totals").Single().Number("after"));
    }
}
