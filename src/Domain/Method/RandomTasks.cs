using MathNet.Numerics.Random;

namespace Sparhawk.Domain.Method;

/// <summary>
/// The three action tasks of one sample of the <see cref="Simulation"/>. A sample draws every task and then takes the
/// aggregates. The next sample overwrites it, so that millions of them allocate nothing.
/// </summary>
internal sealed class RandomTasks
{
    public const int Count = 3;

    private const double RoundingNoise = 1e-12;

    private static readonly double NominalHep = Edition.NominalHep(Part.Action);

    private readonly LevelWheel[] wheels;
    private readonly MersenneTwister random;

    // A row for each PSF, which holds the multiplier of each task.
    private readonly double[][] multipliers;

    public RandomTasks(LevelFrequencies frequencies, int seed)
    {
        wheels = [.. Edition.Current.Psfs.Select(psf => new LevelWheel(frequencies, psf))];
        random = new MersenneTwister(seed, threadSafe: false);
        multipliers = Array.ConvertAll(wheels, _ => new double[Count]);
    }

    /// <summary>Draws a level of every PSF for one task, and gives that task's HEP.</summary>
    public double Draw(int task)
    {
        var composite = 1.0;
        var negatives = 0;
        var failing = 0;
        for (var psf = 0; psf < wheels.Length; psf++)
        {
            var multiplier = wheels[psf].Spin(random);
            multipliers[psf][task] = multiplier;

            if (LevelWheel.Fails(multiplier))
                failing++;
            else
                composite *= multiplier;

            if (multiplier > 1)
                negatives++;
        }

        if (failing == 0)
            return Calculator.Apply(NominalHep, composite, negatives, Adjustment.ThreeNegative).Hep;

        ReplaceFailures(task, Aggregation.StandIn(NominalHep, composite, failing));
        return 1;
    }

    /// <summary>The HEP of the tasks' aggregated multipliers. With no rule, the plain value capped at 1.</summary>
    public double AggregateHep(Aggregate aggregate, Adjustment? rule)
    {
        var composite = 1.0;
        var negatives = 0;
        foreach (var row in multipliers)
        {
            var multiplier = Aggregation.Of(aggregate, row);
            composite *= multiplier;
            if (multiplier > 1 + RoundingNoise)
                negatives++;
        }

        var hep = Calculator.Apply(NominalHep, composite, negatives, rule).Hep;

        // Stand-ins are rounded, so an aggregate of them can miss 1 by a hair, and would not tie with the failed tasks.
        return hep > 1 - RoundingNoise ? 1 : hep;
    }

    private void ReplaceFailures(int task, double standIn)
    {
        foreach (var row in multipliers)
        {
            if (LevelWheel.Fails(row[task]))
                row[task] = standIn;
        }
    }
}
