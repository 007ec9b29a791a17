using Sparhawk.Tests.Suite.Pages;

namespace Sparhawk.Tests.Suite.Analyses;

public class OldJustificationTests(Site site, Browser browser) : IClassFixture<Site>, IClassFixture<Browser>
{
    private const string Code = "level-changed-under-same-justification";

    [Fact]
    public async Task The_advisory_survives_a_copy_and_goes_with_new_words_or_the_old_level()
    {
        var basePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.OpenAnalysisAsync(basePath, "A-XHE-1");
        var original = await site.Analyst.OpenAnalysisAsync(basePath, "B-XHE-1");
        await site.Analyst.RateAsync(original, "action", "stress", "extreme");
        Assert.Empty(Flagged(await site.Analyst.DependAsync(original, "A-XHE-1", "high")));

        await site.Analyst.RateAsync(original, "action", "stress", "high");
        await site.Analyst.RateAsync(original, "action", "stress", "nominal");
        var changed = await site.Analyst.DependAsync(original, "A-XHE-1", "low");
        string[] both = [$"{Code}.action.stress.extreme.nominal", $"{Code}.dependence.A-XHE-1.high.low"];
        Assert.Equal(both, Flagged(changed));

        var repeated = await site.Analyst.DependAsync(original, "A-XHE-1", "low");
        Assert.Equal(changed.Whole("version"), repeated.Whole("version"));

        var copy = $"{await site.Analyst.OpenCaseAsync(basedOn: basePath[6..])}/analyses/B-XHE-1";
        Assert.Equal(both, Flagged(await site.Analyst.GetAsync(copy)));
        Assert.Equal([both[1]], Flagged(await site.Analyst.RateAsync(copy, "action", "stress", "extreme")));
        Assert.Empty(Flagged(await site.Analyst.DependAsync(copy, "A-XHE-1", "high")));

        var reworded = await site.Analyst.RateAsync(original, "action", "stress", "nominal", "The alarm was removed");
        Assert.Equal([both[1]], Flagged(reworded));
    }

    [Fact]
    public async Task A_signed_step_says_why_it_was_reopened_and_what_changed()
    {
        var casePath = await RevisedCaseAsync();
        var points = await site.Analyst.ItemsAsync($"{casePath}/lists/c.csv/history?basis=signed");

        // Diagnosis at 0.01 × 5 and then × 1, with the action's 0.001.
        Close(0.1 * 0.051, points[1].Number("value"));
        Close(0.1 * 0.011, points[2].Number("value"));
        Assert.Null(points[1]["reopenReason"]);
        Assert.Equal(("Approved", "New drills"), (points[2].Text("justification"), points[2].Text("reopenReason")));

        var change = points[2].List("changes").Single();
        Assert.Equal(
            "diagnosis stress: extreme to nominal",
            $"{change["what"]}: {change["before"]} to {change["after"]}"
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_pages_show_old_words_a_signed_step_and_an_analysis_without_effect()
    {
        var casePath = await RevisedCaseAsync();
        var absent = await site.Analyst.OpenAnalysisAsync(casePath, "B-XHE-1");
        await site.Analyst.RateAsync(absent, "diagnosis", "available-time", "barely-adequate");
        await site.Analyst.DependAsync(absent, "A-XHE-1", "high");
        await using var tab = await browser.OpenAsync(site.Anonymous.Server, "analyst");

        await tab.GoAsync($"{casePath}/lists/c.csv/history?basis=signed");
        await tab.SeesAsync("Reopened because: New drills");
        await tab.SeesAsync("Diagnosis stress: extreme → nominal");

        await tab.GoAsync($"{absent}/dependence?on=A-XHE-1");
        await tab["select[name=level]"].SelectOptionAsync("low");
        await tab.SeesAsync("went from high to low", "#dependence output");

        await tab.GoAsync(absent);
        await tab.SeesAsync("no effect on c.csv: its event is in no cut set", "#no-effect");
        await tab["[name='diagnosis.available-time.level'][value=nominal]"].CheckAsync();
        await tab.SeesAsync("Take a fresh look", ".old-words");
    }

    private static List<string> Flagged(JsonNode analysis)
    {
        var advisories = analysis.List("advisories").Where(advisory => advisory.Text("code") == Code);
        return [.. advisories.Select(advisory => advisory.Text("id"))];
    }

    private async Task<string> RevisedCaseAsync()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            casePath,
            Samples.Utf8("e.csv", "name,probability\nA-XHE-1,0.001\nP,0.1"),
            Samples.Utf8("c.csv", "events\nA-XHE-1 * P")
        );

        var analysis = await site.Analyst.OpenAnalysisAsync(casePath, "A-XHE-1");
        await site.Analyst.RateAsync(analysis, "diagnosis", "stress", "extreme");
        await site.SignAsync(analysis);
        await site.Analyst.PostAsync($"{analysis}/reopen", new { reason = "New drills" });
        await site.Analyst.RateAsync(analysis, "diagnosis", "stress", "nominal");
        await site.SignAsync(analysis);
        return casePath;
    }
}
