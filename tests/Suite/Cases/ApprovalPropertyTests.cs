namespace Sparhawk.Tests.Suite.Cases;

public class ApprovalPropertyTests(Site site) : IClassFixture<Site>
{
    public static TheoryData<int> Seeds => InheritancePropertyTests.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task One_person_with_every_role_cannot_change_an_approved_figure_or_hide_a_move(int seed)
    {
        var team = new RandomWork(300 + seed, site);
        var parent = await site.MiniCaseAsync();
        await team.StepsAsync(parent, 6);
        var casePath = await site.CaseBasedOnAsync(parent);
        await team.StepsAsync(casePath, 3);
        var approved = (await site.ApproveResultAsync(casePath))["approved"]!;
        var signedFigures = await site.Analyst.FiguresAsync(casePath, only: "signed");

        var one = await site.Admin.AddUserAsync($"every-role-{seed}", "analyst", "reviewer", "manager");
        var alone = new RandomWork(400 + seed, one, one, one);
        for (var step = 1; step <= 15; step++)
        {
            await alone.StepAsync(step % 3 == 0 ? parent : casePath);
            if (step % 5 == 0)
            {
                await one.SendAsync("POST", $"{casePath}/base-changes/take-up", SmallCases.Why);
                await alone.TryToApproveAsync(casePath);
            }

            var approval = await one.GetAsync($"{casePath}/approval");
            Assert.Equal(approved.ToJsonString(), approval["approved"]!.ToJsonString());
            Assert.Equal(approval.Flag("current"), approval.List("changesSince").Count == 0);
            if (approval.Flag("current"))
                Assert.Equal(signedFigures, await one.FiguresAsync(casePath, only: "signed"));
        }

        Assert.True((await one.GetAsync($"{casePath}/verification")).Flag("intact"));
    }

    /// <summary>Approving again after each move keeps the next step from hiding behind an earlier one.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task No_single_step_moves_a_signed_figure_and_leaves_the_approval_current(int seed)
    {
        var work = new RandomWork(500 + seed, site);
        var casePath = await site.MiniCaseAsync();
        await site.ApproveResultAsync(casePath);
        for (var step = 0; step < 15; step++)
        {
            var before = await site.Analyst.FiguresAsync(casePath, only: "signed");
            await work.StepAsync(casePath);

            var isCurrent = (await site.Analyst.GetAsync($"{casePath}/approval")).Flag("current");
            var stage = await site.Analyst.StageAsync(casePath);
            Assert.NotEqual(isCurrent ? "changed-since-signed" : "approved", stage);
            if (isCurrent)
                Assert.Equal(before, await site.Analyst.FiguresAsync(casePath, only: "signed"));
            else
                await site.ApproveResultAsync(casePath);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task An_undone_import_restores_every_result_and_the_approval(int seed)
    {
        var work = new RandomWork(600 + seed, site);
        var casePath = await site.MiniCaseAsync();
        if (seed % 2 == 0)
            casePath = await site.CaseBasedOnAsync(casePath);

        for (var round = 0; round < 4; round++)
        {
            await work.StepsAsync(casePath, 3);
            await site.ApproveResultAsync(casePath);

            var before = await site.Analyst.FiguresAsync(casePath);
            var first = await work.ImportAsync(casePath);
            var between = await site.Analyst.FiguresAsync(casePath);
            var second = await work.ImportAsync(casePath);

            await UndoAsync(casePath, second);
            Assert.Equal(between, await site.Analyst.FiguresAsync(casePath));
            await UndoAsync(casePath, first);
            Assert.Equal(before, await site.Analyst.FiguresAsync(casePath));
            Assert.True((await site.Analyst.GetAsync($"{casePath}/approval")).Flag("current"));
        }
    }

    private async Task UndoAsync(string casePath, JsonNode job)
    {
        var reply = await site.Analyst.SendAsync("POST", $"{casePath}/imports/{job["id"]}/undo", SmallCases.Why);
        if (reply.Status != 200)
            Refused(reply, 409, "nothing-to-undo");
    }
}
