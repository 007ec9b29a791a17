using static Sparhawk.Tests.Suite.Cases.SmallCases;

namespace Sparhawk.Tests.Suite.Cases;

public class ApprovalTests(Site site) : IClassFixture<Site>
{
    private const double SignedTotal = Pump * Nominal * Nominal;

    private static readonly object Conclusion = new { conclusion = "No precursor" };
    private static readonly object Statement = new { statement = "Checked", password = Client.Password };

    private Client Analyst => site.Analyst;

    [Fact]
    public async Task A_result_goes_through_findings_review_and_signature()
    {
        var casePath = await site.SignedCaseAsync();
        var approval = $"{casePath}/approval";
        Assert.Equal("none", (await Analyst.GetAsync(approval)).Text("status"));

        await Analyst.PostAsync($"{approval}/submit", Conclusion);
        var queued = await site.Reviewer.ItemsAsync("queue/results");
        Close(SignedTotal, queued.Single(item => item.Text("case") == Crowds.KeyOf(casePath)).Number("total"));

        var raised = await site.Reviewer.PostAsync($"{approval}/findings", new { text = "Why this pump value?" });
        var early = await site.Reviewer.SendAsync("POST", $"{approval}/review", Statement, raised.Whole("version"));
        Refused(early, 409, "open-findings");
        await Analyst.PostAsync($"{approval}/findings/1/response", new { text = "It is the industry mean." });
        var closed = await site.Reviewer.PostAsync($"{approval}/findings/1/close");

        Refused(await site.Reviewer.SendAsync("POST", $"{approval}/review", Statement), 428, "version-required");
        var stale = await site.Reviewer.SendAsync("POST", $"{approval}/review", Statement, raised.Whole("version"));
        Refused(stale, 412, "stale-version");
        var reviewed = await site.Reviewer.PostAsync($"{approval}/review", Statement, closed.Whole("version"));

        var guess = new { statement = "Approved", password = "not the password" };
        var guessed = await site.Manager.SendAsync("POST", $"{approval}/sign-off", guess, reviewed.Whole("version"));
        Refused(guessed, 403, "wrong-password");
        var signed = await site.Manager.PostAsync($"{approval}/sign-off", Statement, reviewed.Whole("version"));

        Assert.Equal(("approved", true), (signed.Text("status"), signed.Flag("current")));
        Assert.Equal("manager", signed["approved"]!.Text("by"));
        Close(SignedTotal, signed["approved"]!.Number("total"));
        Assert.Equal("approved", await Analyst.StageAsync(casePath));

        var read = await Analyst.SendAsync("GET", approval);
        Assert.Equal($"\"{signed["version"]}\"", read.Message.Headers.ETag!.Tag);
    }

    [Fact]
    public async Task A_draft_leaves_an_approval_current_and_its_signature_does_not()
    {
        var casePath = await site.SignedCaseAsync();
        await site.ApproveResultAsync(casePath);
        var analysis = await site.StressAsync(casePath, A);
        var drafted = await Analyst.GetAsync($"{casePath}/approval");
        Assert.Equal((true, 1), (drafted.Flag("current"), drafted.Whole("unsigned")));

        var before = await site.NowAsync(casePath);
        await site.SignAsync(analysis);

        var moved = (await Analyst.GetAsync($"{casePath}/lists/cuts.csv/results"))["approval"]!;
        Assert.False(moved.Flag("current"));
        Close(SignedTotal, moved["approved"]!.Number("total"));
        Close(Pump * Stressed * Nominal, moved.Number("total"));

        var change = moved.List("changesSince").Single();
        Assert.Equal((A, "manager"), (change.Text("hfe"), change.Text("by")));
        Assert.Equal("changed-since-signed", await Analyst.StageAsync(casePath));
        Assert.True((await Analyst.GetAsync($"{casePath}/approval?asOf={before}")).Flag("current"));
    }

    [Fact]
    public async Task Work_that_was_unsigned_in_the_base_counts_as_unsigned()
    {
        var parent = await site.SignedCaseAsync();
        await site.StressAsync(parent, A);
        var casePath = await site.CaseBasedOnAsync(parent);
        Assert.Equal(1, (await Analyst.GetAsync($"{casePath}/approval")).Whole("unsigned"));
    }

    [Fact]
    public async Task A_result_that_moved_after_its_review_must_be_submitted_again()
    {
        var casePath = await site.SignedCaseAsync();
        var signOff = $"{casePath}/approval/sign-off";
        var version = await site.ReviewResultAsync(casePath);
        await site.ImportTextAsync($"{casePath}/imports", "pump.csv", "name,probability\nPUMP,0.5");

        Refused(await site.Manager.SendAsync("POST", signOff, Statement, version), 412, "stale-version");
        var latest = (await Analyst.GetAsync($"{casePath}/approval")).Whole("version");
        Refused(await site.Manager.SendAsync("POST", signOff, Statement, latest), 409, "result-changed");
        var queued = await Analyst.ItemsAsync("queue/results");
        Assert.True(queued.Single(item => item.Text("case") == Crowds.KeyOf(casePath)).Flag("moved"));

        var approved = await site.ApproveResultAsync(casePath);
        Close(0.5 * Nominal * Nominal, approved["approved"]!.Number("total"));
    }

    [Theory]
    [InlineData("imported")]
    [InlineData("took-up")]
    [InlineData("submitted")]
    public async Task A_contributor_can_neither_review_nor_sign(string contribution)
    {
        var parent = await site.SignedCaseAsync();
        var casePath = await site.CaseBasedOnAsync(parent);
        var approval = $"{casePath}/approval";
        var person = await site.Admin.AddUserAsync($"who-{contribution}", "analyst", "reviewer", "manager");
        if (contribution == "imported")
            await person.ImportAsync(casePath, Samples.Utf8("pump.csv", "name,probability\nPUMP,0.5"));
        if (contribution == "took-up")
        {
            await site.StressAsync(parent, A);
            await person.PostAsync($"{casePath}/base-changes/take-up", Why);
        }

        var submitter = contribution == "submitted" ? person : Analyst;
        var version = (await submitter.PostAsync($"{approval}/submit", Conclusion)).Whole("version");
        Refused(await person.SendAsync("POST", $"{approval}/review", Statement, version), 403, "not-independent");

        version = (await site.Reviewer.PostAsync($"{approval}/review", Statement, version)).Whole("version");
        Refused(await person.SendAsync("POST", $"{approval}/sign-off", Statement, version), 403, "not-independent");
    }

    [Fact]
    public async Task A_result_needs_a_total_and_can_be_returned()
    {
        var empty = await Analyst.OpenCaseAsync();
        Refused(await Analyst.SendAsync("POST", $"{empty}/approval/submit", Conclusion), 409, "no-total");

        var casePath = await site.SmallCaseAsync();
        await site.ReviewResultAsync(casePath);
        var returned = await site.Manager.PostAsync($"{casePath}/approval/return", Why);
        Assert.Equal(("none", "manager"), (returned.Text("status"), returned["return"]!.Text("by")));
    }
}
