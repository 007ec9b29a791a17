namespace Sparhawk.Tests.Suite.Analyses;

/// <summary>The routes that calculate and store nothing.</summary>
public class CalculationRouteTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task The_tornado_moves_each_psf_one_level_each_way()
    {
        var bars = (await site.Analyst.GetAsync($"{await site.MiniCaseAsync()}/analyses/OP-XHE-A/tornado"))
            .List("bars")
            .ToDictionary(bar => bar.Text("psf"));
        Assert.Equal((0.002, 0.01), (bars["stress"]["better"]!.Number("hep"), bars["stress"]["worse"]!.Number("hep")));
        Close(0.04 / 1.039, bars["available-time"]["worse"]!.Number("hep"));
        Assert.Null(bars["fitness"]["better"]);
    }

    [Fact]
    public async Task Calculate_answers_in_the_published_shape()
    {
        var result = await site.Reviewer.PostAsync(
            "calculate",
            """
            {
              "diagnosis": {"stress": "high", "complexity": "moderately-complex", "procedures": "diagnostic"},
              "action": {"stress": "high"},
              "dependence": "high"
            }
            """
        );
        Assert.Equal(
            (0.022, 0.511, 2, false),
            (
                result.Number("hep"),
                result.Number("conditionalHep"),
                result["diagnosis"]!.Number("composite"),
                result["action"]!.Flag("adjusted")
            )
        );
        Assert.Equal(
            ["alpha", "beta", "p05", "median", "p95"],
            result["uncertainty"]!.AsObject().Select(pair => pair.Key)
        );
        var action = await site.Reviewer.PostAsync(
            "calculate",
            """
            {
              "action": {"available-time": "barely-adequate", "stress": "high", "complexity": "moderately-complex"},
              "settings": {"adjustment": "above-one"}
            }
            """
        );
        Assert.Equal((0.04, null), (action.Number("hep"), action["diagnosis"]));
    }
}
