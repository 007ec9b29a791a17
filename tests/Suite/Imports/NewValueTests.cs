namespace Sparhawk.Tests.Suite.Imports;

/// <summary>What new values do to a case's lists and analyses.</summary>
public class NewValueTests(Site site) : IClassFixture<Site>
{
    private const string Header = "name,probability,initiator\n";

    [Fact]
    public async Task An_analysed_event_cannot_be_made_an_initiator_until_it_is_withdrawn()
    {
        var casePath = await OpenAsync();
        var analysis = await site.Analyst.OpenAnalysisAsync(casePath, "A-XHE-1");
        await site.SignAsync(analysis);
        var file = Samples.Utf8("new.csv", Header + "a-xhe-1,1e-6,yes");

        var refusal = await RefusalAsync(casePath, file);
        Assert.Contains("new.csv", refusal);
        Assert.Contains("a-xhe-1", refusal);
        Close(0.1 * 0.011, await TotalAsync(casePath, "one.csv"));

        await site.Manager.PostAsync($"{analysis}/withdraw", new { reason = "It is an initiator" });
        await site.Analyst.ImportAsync(casePath, file);
        Close(0.1 * 1e-6, await TotalAsync(casePath, "one.csv"));
    }

    [Fact]
    public async Task Nor_by_an_event_tree_or_a_label()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.OpenAnalysisAsync(casePath, "IE-B");
        Assert.Contains("MINI.ETA", await RefusalAsync(casePath, Samples.Fixture("MINI.ETA")));
        Assert.Contains("MINI.BEI", await RefusalAsync(casePath, Samples.Fixture("MINI.BEI")));

        const string Model = """
            <opsa-mef><model-data>
              <define-basic-event name="e1"><label>IE-B</label></define-basic-event>
            </model-data></opsa-mef>
            """;
        await site.Analyst.ImportAsync(casePath, Samples.Utf8("e.csv", Header + "e1,2,yes"));
        var refusal = await RefusalAsync(casePath, Samples.Utf8("model.xml", Model));
        Assert.Contains("model.xml", refusal);
        Assert.Contains("labelled IE-B", refusal);
    }

    [Fact]
    public async Task Nor_can_it_be_given_a_value_above_one()
    {
        var casePath = await site.MiniCaseAsync();
        var values = Samples.TextOf("MINI.BEI").Replace("4.000E-003", "2.000E+000");

        var refusal = await RefusalAsync(casePath, Samples.Utf8("new.BEI", values));
        Assert.Contains("new.BEI", refusal);
        Assert.Contains("OP-XHE-A", refusal);
        Assert.Contains("the value 2, above 1", refusal);
    }

    [Fact]
    public async Task An_analysis_without_effect_says_so_and_is_audited()
    {
        var casePath = await site.MiniCaseAsync();
        var initiator = await site.Analyst.OpenAnalysisAsync(casePath, "IE-B");
        var absent = await site.Analyst.OpenAnalysisAsync(casePath, "OP-XHE-ABSENT");

        Assert.Equal(["initiator"], await ReasonsAsync(initiator));
        Assert.Equal(["in-no-cut-set"], await ReasonsAsync(absent));
        Assert.Empty(await ReasonsAsync($"{casePath}/analyses/OP-XHE-B"));

        var findings = await site.Analyst.ItemsAsync($"{casePath}/audit?code=analysis-without-effect");
        var flagged = findings.Select(finding => finding.Text("hfe")).ToList();
        Assert.Contains("IE-B", flagged);
        Assert.Contains("OP-XHE-ABSENT", flagged);
        Assert.DoesNotContain("OP-XHE-B", flagged);
        Assert.False((await site.Analyst.ImportAsync(casePath, Samples.Mini)).Flag("changed"));
    }

    [Fact]
    public async Task A_stand_in_brings_its_original_and_its_predecessor_into_a_list()
    {
        var casePath = await site.MiniCaseAsync();
        await site.Analyst.ImportAsync(casePath, Samples.Utf8("only.csv", "events\nPUMP * OP-XHE-B-LD"));

        Assert.Empty(await ReasonsAsync($"{casePath}/analyses/OP-XHE-B"));
        Assert.Empty(await ReasonsAsync($"{casePath}/analyses/OP-XHE-A"));
        Assert.Equal(["in-no-cut-set"], await ReasonsAsync($"{casePath}/analyses/OP-XHE-D"));
    }

    [Fact]
    public async Task Values_that_come_with_one_list_reach_the_others()
    {
        var casePath = await OpenAsync();
        var values = Samples.Utf8("new.csv", Header + "P,0.2,no");
        await site.Analyst.ImportAsync(casePath, values, Samples.Utf8("two.csv", "events\nP * Q"));

        Close(0.2 * 0.001, await TotalAsync(casePath, "one.csv"));
        Close(0.2 * 0.5, await TotalAsync(casePath, "two.csv"));
        Assert.False((await site.Analyst.ImportAsync(casePath, values)).Flag("changed"));
    }

    [Fact]
    public async Task The_initiator_flag_alone_is_a_change()
    {
        var casePath = await OpenAsync();
        await site.Analyst.ImportAsync(casePath, Samples.Utf8("two.csv", "events\nP\nQ"));
        Close(0.55, await TotalAsync(casePath, "two.csv"));

        // A frequency is added to the upper bound, and is no part of it.
        var report = await site.Analyst.ImportAsync(casePath, Samples.Utf8("new.csv", Header + "Q,0.5,yes"));
        Assert.Equal(1, report.Whole("changedBasicEvents"));
        Close(0.6, await TotalAsync(casePath, "two.csv"));
    }

    [Fact]
    public async Task A_screening_report_leaves_the_other_lists_and_values_again_bring_one_that_lags_up_to_date()
    {
        const string Report = """
            <report><results>
              <sum-of-products name="Top" products="1">
                <product order="1" probability="0.1"><basic-event name="A-XHE-1"/></product>
              </sum-of-products>
              <importance name="Top"><basic-event name="A-XHE-1" probability="0.1"/></importance>
            </results></report>
            """;
        var casePath = await OpenAsync();
        await site.Analyst.ImportAsync(casePath, Samples.Utf8("screened.xml", Report));
        Close(0.1 * 0.001, await TotalAsync(casePath, "one.csv"));

        // The catalog holds 0.1 already, so only the list shows that there is something to do.
        var report = await site.Analyst.ImportAsync(casePath, Samples.Utf8("new.csv", Header + "A-XHE-1,0.1,no"));
        Assert.True(report.Flag("changed"));
        Close(0.1 * 0.1, await TotalAsync(casePath, "one.csv"));
    }

    private async Task<string> OpenAsync()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            casePath,
            Samples.Utf8("e.csv", Header + "A-XHE-1,0.001,no\nP,0.1,no\nQ,0.5,no"),
            Samples.Utf8("one.csv", "events\nA-XHE-1 * P")
        );
        return casePath;
    }

    private async Task<string> RefusalAsync(string casePath, (string Name, byte[] Bytes) file)
    {
        var job = await site.Analyst.FinishAsync(await site.Analyst.UploadAsync($"{casePath}/imports", file));
        Assert.Equal("failed", job.Text("state"));

        var problems = job["problems"]!.ToJsonString();
        Assert.Contains("has an analysis", problems);
        return problems;
    }

    private async Task<List<string>> ReasonsAsync(string analysis) =>
        [.. (await site.Analyst.ItemsAsync($"{analysis}/no-effect")).Select(item => item.Text("reason"))];

    private async Task<double> TotalAsync(string casePath, string list) =>
        (await site.Analyst.GetAsync($"{casePath}/lists/{list}/results")).Number("total");
}
