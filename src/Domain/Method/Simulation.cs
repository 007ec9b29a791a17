namespace Sparhawk.Domain.Method;

public sealed record AggregateOutcome(double H, int Df, double P, Spread Spread);

public sealed record SimulationResult(
    int Samples,
    int Seed,
    bool PlainAggregate,
    ImmutableArray<Spread> Tasks,
    KruskalWallis AmongTasks,
    IReadOnlyDictionary<string, AggregateOutcome> Aggregates
);

/// <summary>
/// The study of the 2016 papers: three random action tasks, set against each way of aggregating them.
/// </summary>
public static class Simulation
{
    public const int MostSamples = 10_000_000;

    private const int SamplesBetweenReports = 20_000;

    /// <summary>
    /// Table 5 of the simulated-HEP paper: H for 5,000 draws, in the order of <see cref="Aggregate"/>.
    /// </summary>
    public static ImmutableArray<double> Published(FrequencySource source) =>
        source switch
        {
            FrequencySource.Hera => [3950.4, 1136.2, 1387.3, 4415.5],
            FrequencySource.Uniform => [4862.2, 137.12, 3102.8, 3764],
            _ => [],
        };

    /// <param name="plainAggregate">
    /// Caps the aggregate's plain value at 1 and never adjusts it, as the paper evidently did.
    /// </param>
    public static SimulationResult Run(
        LevelFrequencies frequencies,
        int samples,
        int seed,
        bool plainAggregate,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        if (samples is < 2 or > MostSamples)
            throw new BadInputException("samples", $"must be from 2 to {MostSamples:N0}.");

        var tasks = new RandomTasks(frequencies, seed);
        Adjustment? aggregateRule = plainAggregate ? null : Adjustment.ThreeNegative;
        var taskHeps = Enumerable.Range(0, RandomTasks.Count).Select(_ => new Tally()).ToArray();
        var aggregates = Enum.GetValues<Aggregate>().Select(kind => (Kind: kind, Heps: new Tally())).ToArray();

        for (var sample = 0; sample < samples; sample++)
        {
            if (sample % SamplesBetweenReports == 0)
            {
                cancel.ThrowIfCancellationRequested();
                progress?.Invoke((double)sample / samples);
            }

            for (var task = 0; task < RandomTasks.Count; task++)
                taskHeps[task].Add(tasks.Draw(task));
            foreach (var (kind, heps) in aggregates)
                heps.Add(tasks.AggregateHep(kind, aggregateRule));
        }

        var outcomes = new Dictionary<string, AggregateOutcome>();
        foreach (var (kind, heps) in aggregates)
            outcomes.Add(kind.Id(), Compare(taskHeps, heps));

        return new SimulationResult(
            Samples: samples,
            Seed: seed,
            PlainAggregate: plainAggregate,
            Tasks: [.. taskHeps.Select(heps => heps.Summarize())],
            AmongTasks: KruskalWallis.Test(taskHeps),
            Aggregates: outcomes
        );
    }

    private static AggregateOutcome Compare(Tally[] taskHeps, Tally aggregateHeps)
    {
        var test = KruskalWallis.Test([.. taskHeps, aggregateHeps]);
        return new AggregateOutcome(test.H, test.Df, test.P, aggregateHeps.Summarize());
    }
}
