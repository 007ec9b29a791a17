namespace Sparhawk.Tests.Suite.Method;

/// <summary>Against Tables 2 to 5 of the 2016 simulated-HEP paper.</summary>
public class SubtaskTests
{
    private static readonly Worksheet Table4 = Split(
        "stress=extreme experience=low procedures=poor ergonomics=missing-misleading",
        "experience=high procedures=incomplete fitness=degraded work-processes=poor",
        "stress=extreme complexity=moderately-complex experience=high fitness=unfit work-processes=poor"
    );

    [Theory]
    [InlineData("available-time=inadequate complexity=highly-complex fitness=degraded", 40, 5)]
    [InlineData(
        "available-time=extra stress=high complexity=moderately-complex procedures=not-available "
            + "ergonomics=good fitness=unfit",
        0.1,
        100
    )]
    // The paper prints 0.016, half of the joint 0.032. Only its square root solves the equation.
    [InlineData(
        "available-time=inadequate stress=extreme complexity=highly-complex experience=high "
            + "procedures=not-available ergonomics=poor fitness=unfit work-processes=poor",
        0.178885,
        0.178885
    )]
    public void Table_2_replaces_a_failing_level(string action, double time, double fitness)
    {
        var factors = Aggregation.WithoutFailures(Sheets.Of(null, action).Quantify()!.Action!);
        Close(time, factors[0].Multiplier, 1e-5);
        Close(fitness, factors[6].Multiplier, 1e-5);
    }

    [Theory]
    [InlineData(Aggregate.Max, 5, 40)]
    [InlineData(Aggregate.Median, 5, 5)]
    [InlineData(Aggregate.Mean, 3.6667, 46 / 3.0)]
    [InlineData(Aggregate.Product, 25, 200)]
    public void Table_4_aggregates_each_psf(Aggregate aggregate, double stress, double fitness)
    {
        var factors = Table4.QuantifyAggregate(aggregate).Action!.Factors;
        Close(stress, factors[1].Multiplier, 1e-4);
        Close(fitness, factors[6].Multiplier);
    }

    [Fact]
    public void The_median_hides_a_certain_failure_and_says_so()
    {
        // 5 × 0.5 × 5 × 5 × 5 = 312.5, with four negative PSFs.
        var adopted = Table4 with { Adoption = new(Aggregate.Median, Sheets.Why) };
        Close(0.3125 / 1.3115, adopted.Quantify()!.Hep);
        Assert.Equal("2", adopted.FailuresHiddenBy(Aggregate.Median).Single().Id);
        Assert.Contains(Advisories.For(adopted), advisory => advisory.Code == "failure-hidden");
        Assert.Empty(Split("fitness=unfit", "").FailuresHiddenBy(Aggregate.Max));
    }

    [Fact]
    public void Kruskal_Wallis_is_corrected_for_ties()
    {
        // Ranks 1 3 3 | 3 5 6: H = 12/42 × (49/3 + 196/3) − 21 = 7/3, over a correction of 1 − 24/210. P is that of
        // chi-squared with one degree.
        var test = KruskalWallis.Test(Tally.Of(1, 2, 2), Tally.Of(2, 3, 4));
        Close(7.0 / 3 / (186.0 / 210), test.H);
        Close(0.1046, test.P, 1e-3);
        Assert.Equal(new(0, 1, 1), KruskalWallis.Test(Tally.Of(1, 1), Tally.Of(1, 1)));
    }

    // H grows with the draws, so 100,000 are scaled to the paper's 5,000. The paper's one run has a scatter of a few
    // percent. The product under HERA and the median under uniform frequencies do not reproduce: those two are an
    // independent run's.
    [Theory]
    [InlineData(FrequencySource.Hera, true, 3950, 1136, 1387, 3155, 0.06)]
    [InlineData(FrequencySource.Uniform, true, 4862, 625, 3103, 3764, 0.1)]
    [InlineData(FrequencySource.Uniform, false, 540, 1365, 120, 354, 0.25)]
    public void Table_5(
        FrequencySource source,
        bool plain,
        double max,
        double median,
        double mean,
        double product,
        double tolerance
    )
    {
        var result = Simulation.Run(LevelFrequencies.Published(source)!, 100_000, 7, plain);
        foreach (var (expected, outcome) in new[] { max, median, mean, product }.Zip(result.Aggregates.Values))
        {
            Close(expected, outcome.H / 20, tolerance);
            Assert.Equal(3, outcome.Df);
        }
        Assert.True(result.AmongTasks.P > 0.001);
    }

    [Fact]
    public void A_simulation_repeats_with_its_seed_reports_progress_and_can_be_cancelled()
    {
        string Run(int seed) => Json.Write(Simulation.Run(LevelFrequencies.Hera, 500, seed, false));
        Assert.Equal(Run(3), Run(3));
        Assert.NotEqual(Run(3).Replace("\"seed\":3", ""), Run(4).Replace("\"seed\":4", ""));

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Simulation.Run(
                LevelFrequencies.Hera,
                Simulation.MostSamples,
                1,
                false,
                done => (done > 0 ? stop : null)?.Cancel(),
                stop.Token
            )
        );
    }

    [Theory]
    [InlineData("available-time", "barely-adequate", 0.048)]
    [InlineData("stress", "high", 0.154)]
    [InlineData("complexity", "moderately-complex", 0.058)]
    [InlineData("experience", "low", 0.089)]
    [InlineData("procedures", "poor", 0.071)]
    [InlineData("ergonomics", "poor", 0.056)]
    [InlineData("fitness", "degraded", 0.016)]
    [InlineData("work-processes", "poor", 0.188)]
    public void Table_1_frequencies(string psf, string level, double share) =>
        Assert.Equal(share, LevelFrequencies.Hera.Share(Part.Action, psf, level)!.Value, 3);

    private static Worksheet Split(params string[] tasks) =>
        Sheets.Of(null, "") with
        {
            Subtasks = [.. tasks.Select((_, i) => new Subtask($"{i}", $"Task {i}", i, i + 1))],
            Ratings = [.. tasks.SelectMany((task, i) => Sheets.Ratings(Part.Action, task, $"{i}"))],
        };
}
