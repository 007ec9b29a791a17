namespace Sparhawk.Tests.Suite.Analyses;

public class DashboardTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task The_stages_count_every_case_and_not_only_the_newest_thousand()
    {
        await site.SignAsync(await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync()));
        var mixed = await site.Analyst.OpenCaseAsync();
        await site.Analyst.OpenAnalysisAsync(mixed, "OP-XHE-DRAFT");
        await site.ReviewAsync(await site.Analyst.OpenAnalysisAsync(mixed, "OP-XHE-REVIEWED"));
        var fourAtOnce = new ParallelOptions { MaxDegreeOfParallelism = 4 };
        await Parallel.ForAsync(0, 1_000, fourAtOnce, async (_, _) => await site.Analyst.OpenCaseAsync());

        var stages = (await site.Manager.GetAsync("dashboard"))["stages"]!;
        Assert.Equal(
            ["not-started 1000", "awaiting-signature 1", "signed 1"],
            stages.AsObject().Where(stage => (int)stage.Value! > 0).Select(stage => $"{stage.Key} {stage.Value}")
        );
    }
}
