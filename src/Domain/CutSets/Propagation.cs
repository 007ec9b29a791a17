using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Monte Carlo through dependence and the joint floor. Each trial draws each HFE once, from the distribution about its
/// HEP, and that draw serves every cut set. The floor on a single HEP bounds the distribution's mean, not the draws.
/// </summary>
public static class Propagation
{
    public const int MostTrials = 200_000;

    public const string Caveat =
        "Only the HEPs vary. Hardware and initiators are held at their point values, so the true spread is wider.";

    /// <summary>The spread of a group's value or, with none named, of the total.</summary>
    public static Spread OfValue(Quantification results, int? group, int trials, int seed, CancellationToken cancel) =>
        Run(results.Valuation, trials, seed, drawn => results.Vary(drawn, set => set.Length > 0, group), cancel);

    public static Spread OfJointHep(
        Quantification results,
        Combination combination,
        int trials,
        int seed,
        CancellationToken cancel
    )
    {
        int[] set =
        [
            .. results
                .Valuation.Terms.Index()
                .Where(term => combination.Hfes.Contains(term.Item.Name))
                .Select(term => Literal.Of(term.Index, false)),
        ];
        return Run(results.Valuation, trials, seed, drawn => drawn.JointOf(set, null, combination.Waived).Hep, cancel);
    }

    private static Spread Run(
        Valuation valuation,
        int trials,
        int seed,
        Func<Valuation, double> measure,
        CancellationToken cancel
    )
    {
        if (trials is < 100 or > MostTrials)
            throw new BadInputException("trials", $"must be from 100 to {MostTrials:N0}.");
        var random = new MersenneTwister(seed, threadSafe: false);
        var shapes = valuation.Heps.Select(Uncertainty.Of).ToArray();
        var drawn = valuation with { Heps = new double[shapes.Length] };
        var tally = new Tally();
        for (var trial = 0; trial < trials; trial++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var i = 0; i < shapes.Length; i++)
                drawn.Heps[i] = shapes[i] is { Alpha: { } alpha, Beta: { } beta }
                    ? Beta.Sample(random, alpha, beta)
                    : valuation.Heps[i];
            tally.Add(measure(drawn));
        }
        return tally.Summarize();
    }
}
