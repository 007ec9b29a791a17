using static Sparhawk.Api.Demo.DemoStore;

namespace Sparhawk.Api.Demo;

/// <summary>One analysis of the demo, and what its people do to it.</summary>
internal sealed class DemoAnalysis(DemoStage stage, string caseKey, string hfe)
{
    private const int DaysToReview = 2;
    private const int DaysToSignOff = 4;

    /// <summary>Opens the analysis, with both its diagnosis and its action modeled.</summary>
    public async Task OpenAsync(string analyst)
    {
        await stage.SendAsync(analyst, new OpenAnalysis(hfe) { Target = new Target(caseKey) });
        await DoAsync(analyst, new Categorize());
    }

    /// <param name="item">The finding or the earlier HFE that the command is about.</param>
    public async Task DoAsync(string username, AnalysisCommand command, string item = "")
    {
        int? version = null;
        if (command is Review or SignOff)
        {
            var analysis = await stage.SendAsync(username, new GetAnalysis(caseKey, hfe));
            version = analysis.Version;
        }

        var target = new Target(caseKey, hfe, version, item);
        await stage.SendAsync(username, command with { Target = target });
    }

    /// <summary>Rates these PSFs, and all others as nominal.</summary>
    public Task RateAsync(string analyst, params RatingInput[] ratings) =>
        DoAsync(analyst, new RatePsfs(ratings, RestNominal: true));

    /// <summary>Rates these PSFs of a subtask, and all its others as nominal.</summary>
    public Task RateSubtaskAsync(string analyst, string subtask, params RatingInput[] ratings) =>
        DoAsync(analyst, new RatePsfs(ratings, subtask, RestNominal: true));

    /// <summary>Rates these PSFs anew, and leaves the others as they are.</summary>
    public Task RerateAsync(string analyst, params RatingInput[] ratings) => DoAsync(analyst, new RatePsfs(ratings));

    /// <summary>Takes the analysis from draft to signed, over a few days.</summary>
    public async Task SubmitAndSignAsync(string analyst, int submittedDaysAgo)
    {
        stage.DaysAgo(submittedDaysAgo);
        await DoAsync(analyst, new Submit());

        stage.DaysAgo(submittedDaysAgo - DaysToReview);
        await DoAsync(Reviewer, new Review("Each rating is supported, and no driver is counted twice."));

        stage.DaysAgo(submittedDaysAgo - DaysToSignOff);
        await DoAsync(Manager, new SignOff("Approved for use in the model.", Password));
    }
}
