using static Sparhawk.Tests.Suite.Cases.SmallCases;

namespace Sparhawk.Tests.Suite.Cases;

/// <summary>Undoing imports, choosing among lists, and archiving.</summary>
public class UpkeepTests(Site site) : IClassFixture<Site>
{
    private const string WrongValue = "name,probability\nPUMP,0.004";
    private const string LongerList = $"group,events\nG1,PUMP * {A}\nG2,PUMP * {B}";

    private Client Analyst => site.Analyst;

    [Fact]
    public async Task A_wrong_import_shows_its_move_marks_the_case_and_can_be_undone()
    {
        var casePath = await site.SignedCaseAsync();
        var preview = await site.ImportTextAsync($"{casePath}/imports?preview=true", "wrong.csv", WrongValue);
        var move = preview["report"]!["signedTotal"]!;
        Close(Pump * Nominal * Nominal, move.Number("before"));
        Close(0.004 * Nominal * Nominal, move.Number("after"));
        Assert.Equal("signed", await Analyst.StageAsync(casePath));
        Refused(await UndoAsync(casePath, preview), 409, "nothing-to-undo");

        var job = await site.ImportTextAsync($"{casePath}/imports", "wrong.csv", WrongValue);
        Assert.Equal("changed-since-signed", await Analyst.StageAsync(casePath));
        var whileWrong = await site.NowAsync(casePath);

        (await UndoAsync(casePath, job)).Succeeded();
        Close(Pump * Nominal * Nominal, await Analyst.TotalAsync(casePath));
        Assert.Equal("signed", await Analyst.StageAsync(casePath));
        Refused(await UndoAsync(casePath, job), 409, "nothing-to-undo");

        var past = await Analyst.GetAsync($"{casePath}/lists/cuts.csv/results?basis=signed&asOf={whileWrong}");
        Close(0.004 * Nominal * Nominal, past.Number("total"));
    }

    [Fact]
    public async Task Imports_are_undone_latest_first_and_no_analysts_work_is_lost()
    {
        var casePath = await site.SmallCaseAsync();
        var ratings = $"hfe,part,psf,level\n{A},action,stress,high\n{B},action,stress,high";
        var first = await site.ImportTextAsync($"{casePath}/imports", "ratings.csv", ratings);
        var second = await site.ImportTextAsync($"{casePath}/imports", "wrong.csv", WrongValue);
        await Analyst.RateAsync($"{casePath}/analyses/{A}", "action", "stress", "extreme");

        Refused(await UndoAsync(casePath, first), 409, "later-import");
        (await UndoAsync(casePath, second)).Succeeded();
        (await UndoAsync(casePath, first)).Succeeded();

        // A keeps its extreme stress, 5 × 0.001, and B has its imported value again.
        Close(Pump * 0.005 * 0.02, await Analyst.TotalAsync(casePath, "working"));

        // B is now 2 × 0.001, so that the joint HEP is 1E-5.
        await site.ImportTextAsync($"{casePath}/imports", "ratings.csv", ratings);
        Close(Pump * 0.005 * 0.002, await Analyst.TotalAsync(casePath, "working"));
    }

    [Fact]
    public async Task A_longer_list_becomes_the_main_one_only_when_chosen_and_until_retired()
    {
        var casePath = await site.SmallCaseAsync();
        await site.ImportTextAsync($"{casePath}/imports", "trial.csv", LongerList);
        Close(2e-7, await Analyst.TotalAsync(casePath));

        var trial = $"{casePath}/lists/trial.csv";
        Refused(await Analyst.SendAsync("POST", $"{trial}/make-main", "{}"), 400, "bad-input", "reason");
        await Analyst.PostAsync($"{trial}/make-main", Why);
        Close(1e-5 + 2e-5, await Analyst.TotalAsync(casePath));

        var before = await site.NowAsync(casePath);
        await Analyst.PostAsync($"{trial}/retire", Why);
        Close(2e-7, await Analyst.TotalAsync(casePath));
        Refused(await Analyst.SendAsync("GET", $"{trial}/results"), 404, "not-found");
        Close(3e-5, (await Analyst.GetAsync($"{trial}/results?asOf={before}")).Number("total"));
    }

    [Fact]
    public async Task A_total_adds_only_the_counted_groups_also_after_new_values_and_in_its_history()
    {
        var casePath = await site.SmallCaseAsync();
        await site.ImportTextAsync($"{casePath}/imports", "cuts.csv", LongerList);
        var list = $"{casePath}/lists/cuts.csv";
        object Counting(string group) => new { groups = new[] { group }, reason = "The two overlap" };

        Refused(await Analyst.SendAsync("PUT", $"{list}/counted", Counting("G9")), 400, "bad-input", "groups[0]");
        await Analyst.PutAsync($"{list}/counted", Counting("g2"));
        Close(2e-5, await Analyst.TotalAsync(casePath));

        var job = await site.ImportTextAsync($"{casePath}/imports", "wrong.csv", WrongValue);
        Close(8e-5, await Analyst.TotalAsync(casePath));

        var history = (await Analyst.GetAsync($"{list}/history")).List("items");
        double[] expected = [2e-7, 3e-5, 2e-5, 8e-5];
        Assert.Equal(expected.Length, history.Count);
        Assert.All(expected.Zip(history), pair => Close(pair.First, pair.Second.Number("value")));

        await Analyst.PutAsync($"{list}/counted", Counting("G1"));
        (await UndoAsync(casePath, job)).Succeeded();
        Close(1e-5, await Analyst.TotalAsync(casePath));
    }

    [Fact]
    public async Task An_end_state_adds_only_its_counted_sequences()
    {
        var list = $"{await site.MiniCaseAsync()}/{Samples.MiniList}";
        await Analyst.PutAsync($"{list}/counted", new { groups = new[] { "TA:2" }, reason = "The others overlap" });

        // The frequency is 2, and the cut sets are 0.01 × (1 − 0.004) × 0.04 and 0.002 × 0.5.
        var endStates = (await Analyst.GetAsync($"{list}/results?basis=imported")).List("endStates");
        Close(2 * Union(0.01 * 0.996 * 0.04, 0.002 * 0.5), endStates.Single().Number("value"));
    }

    [Fact]
    public async Task Withdrawing_a_signed_analysis_marks_the_case()
    {
        var casePath = await site.SignedCaseAsync();
        await site.Manager.PostAsync($"{casePath}/analyses/{A}/withdraw", Why);
        Assert.Equal("changed-since-signed", await Analyst.StageAsync(casePath));
    }

    [Fact]
    public async Task An_archived_case_can_be_read_and_takes_no_change_until_it_is_restored()
    {
        var casePath = await site.SignedCaseAsync();
        await site.ReviewResultAsync(casePath);
        Refused(await site.Manager.SendAsync("POST", $"{casePath}/archive", Why), 409, "case-in-review");
        await site.Manager.PostAsync($"{casePath}/approval/return", Why);
        await site.Manager.PostAsync($"{casePath}/archive", Why);

        bool IsThis(JsonNode item) => item.Text("key") == Crowds.KeyOf(casePath);
        Assert.DoesNotContain(await Analyst.ItemsAsync("cases"), IsThis);
        var onDashboard = (await Analyst.GetAsync("dashboard"))["cases"]!.List("items");
        Assert.DoesNotContain(onDashboard, row => IsThis(row["case"]!));
        Assert.Contains(await Analyst.ItemsAsync("archived-cases"), IsThis);
        Close(Pump * Nominal * Nominal, await Analyst.TotalAsync(casePath));

        var reopen = $"{casePath}/analyses/{A}/reopen";
        Refused(await Analyst.SendAsync("POST", reopen, Why), 409, "case-archived");
        var upload = await Analyst.UploadAsync($"{casePath}/imports", Samples.Utf8("wrong.csv", WrongValue));
        Refused(upload, 409, "case-archived");

        await site.Manager.PostAsync($"{casePath}/restore", Why);
        Assert.Equal("draft", (await Analyst.PostAsync(reopen, Why)).Text("status"));
        Refused(await site.Manager.SendAsync("POST", $"{casePath}/restore", Why), 409, "not-archived");
    }

    private Task<Reply> UndoAsync(string casePath, JsonNode job) =>
        Analyst.SendAsync("POST", $"{casePath}/imports/{job["id"]}/undo", Why);
}
