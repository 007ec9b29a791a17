using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Tests.Suite.CutSets;

/// <summary>
/// One cut set, P × A-XHE-1 with P at 0.1. The HEP is 0.01 for diagnosis times its stress, plus 0.001 for action.
/// </summary>
public class LongHistoryTests(Site site) : IClassFixture<Site>
{
    private static readonly Dictionary<string, double> Totals = new()
    {
        ["nominal"] = 0.1 * 0.011,
        ["high"] = 0.1 * 0.021,
        ["extreme"] = 0.1 * 0.051,
    };

    [Fact]
    public async Task A_history_that_is_extended_equals_one_from_the_start_and_its_past_stays()
    {
        var (list, analysis) = await OpenAsync();
        List<double> expected = [0.1 * 0.5, Totals["nominal"]];
        List<(string At, double[] Values)> past = [];
        foreach (var level in new[] { "high", "extreme", "nominal", "extreme" })
        {
            var at = (await site.Analyst.RateAsync(analysis, "diagnosis", "stress", level)).Text("changedAt");
            expected.Add(Totals[level]);
            past.Add((at, [.. expected]));
            ExpectValues(expected, await site.Manager.ItemsAsync($"{list}/history"));
        }

        var onOtherServer = site.Manager.At(await site.AddServerAsync());
        foreach (var (at, values) in past)
        {
            ExpectValues(values, await site.Manager.ItemsAsync($"{list}/history?asOf={at}"));
            ExpectValues(values, await onOtherServer.ItemsAsync($"{list}/history?asOf={at}"));
        }

        var difference = await site.Manager.GetAsync($"{list}/difference?from={past[0].At}&to={past[2].At}");
        Close(Totals["high"], difference.Number("fromValue"));
        Close(Totals["nominal"], difference.Number("toValue"));
        ExpectValues(
            [Totals["extreme"], Totals["nominal"]],
            [.. difference.List("steps").Select(step => step["point"]!)]
        );
    }

    [Fact]
    public async Task A_long_history_is_paged_from_its_latest_step_and_its_chart_keeps_the_peak()
    {
        const int Edits = 650;
        var (list, analysis) = await OpenAsync();
        for (var edit = 0; edit < Edits; edit++)
        {
            var usual = edit % 2 == 0 ? "high" : "nominal";
            await site.Analyst.RateAsync(
                analysis,
                "diagnosis",
                "stress",
                edit == 333 ? "extreme" : usual,
                $"Edit {edit}."
            );
        }

        var outline = await site.Manager.GetAsync($"{list}/history/outline");
        var charted = outline.List("points");
        Assert.Equal(Edits + 2, outline.Whole("steps"));
        Assert.InRange(charted.Count, 2, 600);
        Assert.Contains(charted, point => (string?)point["justification"] == "Edit 333.");
        Assert.Equal("Edit 649.", charted[^1].Text("justification"));

        async Task<string[]> RowsAsync(int cursor)
        {
            var page = Encoding.UTF8.GetString(await site.Manager.DownloadAsync($"/{list}/history?cursor={cursor}"));
            Assert.Contains($"of the {Edits + 2} steps", page);
            return [.. Regex.Matches(page, @"<div class=""prose"">Edit (\d+)\.").Select(row => row.Groups[1].Value)];
        }

        Assert.Equal(Enumerable.Range(550, 100).Reverse().Select(edit => $"{edit}"), await RowsAsync(cursor: 0));
        Assert.Equal(Enumerable.Range(0, 50).Reverse().Select(edit => $"{edit}"), await RowsAsync(cursor: 600));
    }

    [Fact]
    public async Task A_pair_beyond_the_first_thousand_is_on_its_analysis_and_on_the_last_page()
    {
        // Fifty HFEs fail together, which is 1,225 pairs. One more pair matters least, through its hardware.
        var many = Enumerable.Range(0, 50).Select(i => $"MANY-XHE-{i}").ToList();
        var values = many.Concat(["FEW-XHE-1", "FEW-XHE-2"]).Select(name => $"{name},0.9\n");
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            casePath,
            Samples.Utf8("e.csv", $"name,probability\nP,1e-12\n{string.Concat(values)}"),
            Samples.Utf8("c.csv", $"events\n{string.Join(" * ", many)}\nP * FEW-XHE-1 * FEW-XHE-2")
        );
        var analysis = await site.Analyst.OpenAnalysisAsync(casePath, "FEW-XHE-1");

        var ofOne = await site.Analyst.GetAsync($"{casePath}/lists/c.csv/pairs/few-xhe-1");
        Assert.Equal((1, 1), (ofOne.Whole("total"), ofOne.Whole("unassessed")));
        var among = await site.Analyst.GetAsync(
            $"{casePath}/lists/c.csv/pairs-among?hfes={string.Join(',', many[..4])}"
        );
        Assert.Equal(6, among.Whole("total"));

        var tab = (await site.Manager.SendAsync("GET", $"/{analysis}/dependence")).Succeeded().Text;
        Assert.Contains("FEW-XHE-2", tab);
        var lastPage = (await site.Manager.SendAsync("GET", $"/{casePath}/dependence?cursor=1200")).Succeeded().Text;
        Assert.Contains("1,201 to 1,226 of 1,226", lastPage);
        Assert.Contains("FEW-XHE-2", lastPage);
    }

    private static void ExpectValues(IReadOnlyList<double> expected, List<JsonNode> points)
    {
        Assert.Equal(expected.Count, points.Count);
        foreach (var (value, point) in expected.Zip(points))
            Close(value, point.Number("value"));
    }

    private async Task<(string List, string Analysis)> OpenAsync()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            casePath,
            Samples.Utf8("e.csv", "name,probability\nA-XHE-1,0.5\nP,0.1"),
            Samples.Utf8("c.csv", "events\nA-XHE-1 * P")
        );
        return ($"{casePath}/lists/c.csv", await site.Analyst.OpenAnalysisAsync(casePath, "A-XHE-1"));
    }
}
