using MathNet.Numerics.Random;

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

/// <summary>The study of the 2016 papers: three random action tasks, set against each way of aggregating them.</summary>
public static class Simulation
{
    public const int MostSamples = 10_000_000;

    private const int Tasks = 3;

    private static readonly double Nominal = Edition.NominalHep(Part.Action);

    /// <summary>Table 5 of the simulated-HEP paper: H for 5,000 draws, in the order of <see cref="Aggregate"/>.</summary>
    public static ImmutableArray<double> Published(FrequencySource source) =>
        source switch
        {
            FrequencySource.Hera => [3950.4, 1136.2, 1387.3, 4415.5],
            FrequencySource.Uniform => [4862.2, 137.12, 3102.8, 3764],
            _ => [],
        };

    /// <param name="plainAggregate">Caps the aggregate's plain value at 1 and never adjusts it, as the paper evidently did.</param>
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
        var wheels = Edition.Current.Psfs.Select(psf => new Wheel(frequencies, psf)).ToArray();
        var random = new MersenneTwister(seed, threadSafe: false);
        Tally[] tasks = [new(), new(), new()];
        var aggregates = Enum.GetValues<Aggregate>().Select(kind => (Kind: kind, Tally: new Tally())).ToArray();
        var drawn = new double[wheels.Length * Tasks];

        for (var sample = 0; sample < samples; sample++)
        {
            if (sample % 20_000 == 0)
            {
                cancel.ThrowIfCancellationRequested();
                progress?.Invoke((double)sample / samples);
            }
            for (var task = 0; task < Tasks; task++)
                tasks[task].Add(DrawTask(wheels, random, drawn, task));
            foreach (var (kind, tally) in aggregates)
                tally.Add(AggregateHep(kind, drawn, plainAggregate));
        }

        return new(
            samples,
            seed,
            plainAggregate,
            [.. tasks.Select(task => task.Summarize())],
            KruskalWallis.Test(tasks),
            aggregates.ToDictionary(
                pair => pair.Kind.Id(),
                pair =>
                {
                    var test = KruskalWallis.Test([.. tasks, pair.Tally]);
                    return new AggregateOutcome(test.H, test.Df, test.P, pair.Tally.Summarize());
                }
            )
        );
    }

    private static double DrawTask(Wheel[] wheels, Random random, double[] drawn, int task)
    {
        var (composite, negatives, failing) = (1.0, 0, 0);
        for (var psf = 0; psf < wheels.Length; psf++)
        {
            var multiplier = drawn[(psf * Tasks) + task] = wheels[psf].Spin(random);
            if (double.IsNaN(multiplier))
                failing++;
            else
                composite *= multiplier;
            if (multiplier > 1)
                negatives++;
        }
        if (failing == 0)
            return Calculator.Apply(Nominal, composite, negatives, Adjustment.ThreeNegative).Hep;
        var standIn = Aggregation.StandIn(Nominal, composite, failing);
        for (var i = task; i < drawn.Length; i += Tasks)
        {
            if (double.IsNaN(drawn[i]))
                drawn[i] = standIn;
        }
        return 1;
    }

    private static double AggregateHep(Aggregate kind, double[] drawn, bool plain)
    {
        var (composite, negatives) = (1.0, 0);
        for (var i = 0; i < drawn.Length; i += Tasks)
        {
            var multiplier = Aggregation.Of(kind, drawn.AsSpan(i, Tasks));
            composite *= multiplier;
            if (multiplier > 1 + 1e-12)
                negatives++;
        }
        // Stand-ins are rounded, so an aggregate of them can miss 1 by a hair and would then not tie with the failed tasks.
        var hep = Calculator.Apply(Nominal, composite, negatives, plain ? null : Adjustment.ThreeNegative).Hep;
        return hep > 1 - 1e-12 ? 1 : hep;
    }

    /// <summary>Draws one PSF's multiplier by its levels' frequencies. NaN is a level that fails the task.</summary>
    private sealed class Wheel
    {
        private readonly double[] multipliers;
        private readonly long[] upTo;

        public Wheel(LevelFrequencies frequencies, Psf psf)
        {
            var levels = psf.LevelsFor(Part.Action).ToArray();
            long running = 0;
            multipliers = [.. levels.Select(level => level.Action!.Multiplier ?? double.NaN)];
            upTo = [.. levels.Select(level => running += frequencies.Count(Part.Action, psf.Id, level.Id))];
            if (running == 0)
                throw new RuleException(
                    "no-signed-ratings",
                    $"There are no signed action ratings of {psf.Name} to draw from yet."
                );
        }

        public double Spin(Random random)
        {
            var point = random.NextDouble() * upTo[^1];
            var i = 0;
            while (point >= upTo[i])
                i++;
            return multipliers[i];
        }
    }
}
