using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Sparhawk.Domain.CutSets;

/// <summary>
/// The one random stream of a Monte Carlo run: trial after trial, and in each trial HEP after HEP. A seed names a
/// result for good, so neither the generator nor this order may change.
/// </summary>
internal sealed class Draws(double[] means, int seed)
{
    private readonly Lock turn = new();
    private readonly MersenneTwister random = new(seed, threadSafe: false);
    private readonly Uncertainty[] shapes = [.. means.Select(Uncertainty.Of)];
    private int trialsDrawn;

    /// <summary>Draws the next trials, one into each array.</summary>
    /// <returns>The number of the first of them.</returns>
    public int Fill(ReadOnlySpan<double[]> trials)
    {
        lock (turn)
        {
            foreach (var heps in trials)
            {
                for (var source = 0; source < shapes.Length; source++)
                    heps[source] = Draw(source);
            }

            var first = trialsDrawn;
            trialsDrawn += trials.Length;
            return first;
        }
    }

    private double Draw(int source) =>
        shapes[source] is { Alpha: { } alpha, Beta: { } beta } ? Beta.Sample(random, alpha, beta) : means[source];
}
