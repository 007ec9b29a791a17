using static Sparhawk.Tests.Suite.Cases.SmallCases;

namespace Sparhawk.Tests.Suite.Cases;

public class InheritanceTests(Site site) : IClassFixture<Site>
{
    private Client Analyst => site.Analyst;

    [Fact]
    public async Task An_hfe_takes_its_own_signed_revision_or_else_the_inherited_one()
    {
        var parent = await site.SignedCaseAsync();
        var child = await site.CaseBasedOnAsync(parent);
        var untouched = await Analyst.GetAsync($"{child}/analyses/{B}");
        Assert.Equal("draft", untouched.Text("status"));
        Assert.True(untouched.Flag("inherited"));
        Assert.Contains("manager", untouched["inheritedSignOff"]!.ToJsonString());

        var edited = await site.StressAsync(child, A);
        Assert.False((await Analyst.GetAsync(edited)).Flag("inherited"));
        Close(Pump * Stressed * Nominal, await Analyst.TotalAsync(child, "working"));
        Close(Pump * Nominal * Nominal, await Analyst.TotalAsync(child));

        await site.SignAsync(edited);
        Close(Pump * Stressed * Nominal, await Analyst.TotalAsync(child));
        Assert.Equal("signed", await Analyst.StageAsync(child));

        var signOff = (await Analyst.ItemsAsync($"{child}/lists/cuts.csv/history?basis=signed"))[^1];
        Assert.Contains(signOff.List("changes"), change => change.Text("after") == "high");
    }

    [Fact]
    public async Task A_copy_keeps_the_dependence_on_a_withdrawn_predecessor()
    {
        var parent = await site.SmallCaseAsync();
        var predecessor = await Analyst.OpenAnalysisAsync(parent, "PUMP");
        await Analyst.DependAsync(await Analyst.OpenAnalysisAsync(parent, A), "PUMP", "high");
        await Analyst.PostAsync($"{predecessor}/withdraw", Why);

        // The joint HEP, 1E-3 × (1 + 0.011) / 2 × 0.02 = 1.011E-5, is just above the floor.
        var child = await site.CaseBasedOnAsync(parent);
        Close(1.011e-5, await Analyst.TotalAsync(child, "working"));
    }

    [Fact]
    public async Task A_case_shows_what_changed_in_its_base_and_takes_up_all_but_what_it_edited()
    {
        var parent = await site.SignedCaseAsync();
        var child = await site.CaseBasedOnAsync(parent);
        await Analyst.RateAsync($"{child}/analyses/{A}", "diagnosis", "stress", "extreme");
        await site.SignAsync($"{child}/analyses/{A}");
        await site.SignAsync(await site.StressAsync(parent, A));
        await site.SignAsync(await site.StressAsync(parent, B));
        await site.ImportTextAsync($"{parent}/imports", "pump.csv", "name,probability\nPUMP,0.002");

        var changes = await Analyst.GetAsync($"{child}/base-changes?basis=signed");
        var kept = changes.List("items").Where(change => change.Flag("kept"));
        Assert.Equal(A, kept.Single().Text("hfe"));
        Assert.Contains(changes.List("items"), change => change["hfe"] is null);
        Close(Pump * 0.051 * Nominal, changes.List("effects").Single().Number("before"));
        Close(0.002 * 0.051 * Stressed, changes.List("effects").Single().Number("after"));
        Assert.True((await Analyst.ItemsAsync($"{parent}/derived-cases")).Single().Flag("behind"));

        var takeUp = $"{child}/base-changes/take-up";
        Refused(await Analyst.SendAsync("POST", takeUp, "{}"), 400, "bad-input", "reason");
        var before = await site.NowAsync(child);
        await Analyst.PostAsync(takeUp, Why);

        Close(0.002 * 0.051 * Stressed, await Analyst.TotalAsync(child));
        Assert.False((await Analyst.ItemsAsync($"{parent}/derived-cases")).Single().Flag("behind"));
        var past = await Analyst.GetAsync($"{child}/comparison?basis=signed&asOf={before}");
        Close(Pump * Nominal * Nominal, past.List("lists").Single().Number("baseTotal"));
    }

    [Fact]
    public async Task Taking_up_takes_no_more_than_was_seen_and_leaves_a_model_of_the_cases_own()
    {
        var parent = await site.SignedCaseAsync();
        var child = await site.CaseBasedOnAsync(parent);
        await site.ImportTextAsync($"{child}/imports", "pump.csv", "name,probability\nPUMP,0.5");
        await site.ImportTextAsync($"{parent}/imports", "pump.csv", "name,probability\nPUMP,0.002");
        await site.SignAsync(await site.StressAsync(parent, A));
        var baseSequence = (await Analyst.GetAsync($"{child}/base-changes")).Whole("baseSequence");
        await site.SignAsync(await site.StressAsync(parent, B));

        await Analyst.PostAsync($"{child}/base-changes/take-up", new { reason = "The new stress", baseSequence });
        Close(0.5 * Stressed * Nominal, await Analyst.TotalAsync(child));
        Assert.Equal(B, (await Analyst.ItemsAsync($"{child}/base-changes")).Single().Text("hfe"));
    }

    /// <summary>Each group is worth 1E-5, and the case counts just G2 of G1 and G2.</summary>
    [Theory]
    [InlineData("G1", "G2", "G3", 2e-5)]
    [InlineData("G1", "NEW-2", "G3", 2e-5)]
    [InlineData("G1", "G1", "G1", 1e-5)]
    public async Task A_choice_of_groups_passes_to_the_bases_new_cut_sets(
        string first,
        string second,
        string third,
        double expected
    )
    {
        static string ListOf(params string[] groups) =>
            $"group,events\n{string.Join('\n', groups.Distinct().Select(group => $"{group},PUMP * {A}"))}";

        var parent = await site.SmallCaseAsync();
        await site.ImportTextAsync($"{parent}/imports", "cuts.csv", ListOf("G1", "G2"));
        var child = await site.CaseBasedOnAsync(parent);
        await Analyst.PutAsync($"{child}/lists/cuts.csv/counted", new { groups = new[] { "G2" }, reason = "Overlap" });
        await site.ApproveResultAsync(child);
        await site.ImportTextAsync($"{parent}/imports", "cuts.csv", ListOf(first, second, third));

        var changes = await Analyst.ItemsAsync($"{child}/base-changes");
        Assert.Contains(changes, change => change.Text("cause").StartsWith("groups counted in cuts.csv"));
        await Analyst.PostAsync($"{child}/base-changes/take-up", Why);
        Close(expected, await Analyst.TotalAsync(child));
        Assert.Equal("changed-since-signed", await Analyst.StageAsync(child));
    }

    [Fact]
    public async Task Undoing_an_import_brings_its_analyses_to_a_base_that_was_taken_up_since()
    {
        var parent = await site.SmallCaseAsync();
        await Analyst.OpenAnalysisAsync(parent, A);
        var child = await site.CaseBasedOnAsync(parent);
        var ratings = $"hfe,part,psf,level\n{A},action,stress,high\n{B},action,stress,high";
        var job = await site.ImportTextAsync($"{child}/imports", "ratings.csv", ratings);
        await site.StressAsync(parent, A);
        await site.SignAsync(await Analyst.OpenAnalysisAsync(parent, B));
        await Analyst.PostAsync($"{child}/base-changes/take-up", Why);

        await Analyst.PostAsync($"{child}/imports/{job["id"]}/undo", Why);
        Close(Pump * Stressed * Nominal, await Analyst.TotalAsync(child, "working"));
        Assert.Equal(await Analyst.FiguresAsync(parent), await Analyst.FiguresAsync(child));
        Assert.True((await Analyst.GetAsync($"{child}/verification")).Flag("intact"));
    }

    [Fact]
    public async Task The_comparison_lists_every_kind_of_difference()
    {
        var child = await site.CaseBasedOnAsync(await site.SignedCaseAsync());
        await Analyst.DependAsync(await site.StressAsync(child, B), A, "low");
        await site.ImportTextAsync($"{child}/imports", "pump.csv", "name,probability\nPUMP,0.5");
        await site.ImportTextAsync($"{child}/imports", "trial.csv", $"events\nPUMP * {A}");
        await site.Manager.PutAsync($"{child}/settings", new { jointFloor = 1e-4 });
        var request = new { hfes = new[] { A, B }, justification = "Hours lie between them" };
        var waiver = (await Analyst.PostAsync($"{child}/waivers", request)).List("waivers").Single();
        await site.Manager.PostAsync($"{child}/waivers/{waiver["id"]}/accept");

        var comparison = await Analyst.GetAsync($"{child}/comparison");
        string[] Whats(JsonNode node, string name) => [.. node.List(name).Select(change => change.Text("what"))];

        var ofB = Whats(comparison.List("hfes").Single(row => row.Text("hfe") == B), "differences");
        Assert.Contains(ofB, what => what.Contains("stress", StringComparison.OrdinalIgnoreCase));
        Assert.Contains(ofB, what => what.Contains(A));
        Assert.Equal(["PUMP"], Whats(comparison, "basicEvents"));
        Assert.Equal(["list cuts.csv", "list trial.csv"], Whats(comparison, "model").Order());
        Assert.Equal(["joint floor"], Whats(comparison, "settings"));
        Assert.Contains(A, Whats(comparison, "waivers").Single());
    }

    [Fact]
    public async Task Taking_up_is_refused_if_it_would_close_a_cycle()
    {
        var parent = await site.SignedCaseAsync();
        var child = await site.CaseBasedOnAsync(parent);
        await Analyst.DependAsync($"{child}/analyses/{A}", B, "low");
        await Analyst.DependAsync(await site.StressAsync(parent, B), A, "low");

        Assert.Contains("circle", (await Analyst.GetAsync($"{child}/base-changes")).Text("obstacle"));
        Refused(await Analyst.SendAsync("POST", $"{child}/base-changes/take-up", Why), 409, "dependence-cycle");
    }
}
