using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Quantifies many Monte Carlo trials at once, each in a lane of its own. A trial's result depends on its lane alone.
/// One batch serves one thread, for any number of runs.
/// </summary>
internal sealed class Batch(BatchPlan plan)
{
    public const int Trials = Width * Lanes.Count;

    // The plan is too large for the processor's cache, so each part of it that is fetched serves this many vectors.
    private const int Width = 4;

    // Up to this x, the first nine terms of the series give 1 − exp(−x) to the last bit.
    private const double SeriesLimit = 0.05;
    private const int SeriesTerms = 9;

    private readonly LaneArray factors = new(Width * plan.Factors.Length);

    // For each cell, −ln Π(1 − p) over its light cut sets, and the upper bound over its heavy and its fixed ones.
    private readonly LaneArray lightSums = new(Width * plan.Cells.Count);
    private readonly LaneArray heavyBounds = new(Width * plan.Cells.Count);

    /// <summary>Each trial's drawn HEPs.</summary>
    public double[][] Heps { get; } = [.. Enumerable.Range(0, Trials).Select(_ => new double[plan.Sources])];

    /// <param name="values">Receives each trial's result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quantify(Span<double> values)
    {
        for (var factor = 0; factor < plan.Factors.Length; factor++)
            WorkOut(plan.Factors[factor], MemoryMarshal.Cast<Lanes, double>(factors.Span.Slice(Width * factor, Width)));

        var light = lightSums.Span;
        var heavy = heavyBounds.Span;
        light.Clear();
        for (var place = 0; place < heavy.Length; place++)
            heavy[place] = plan.Cells[place / Width].Fixed;

        var allFactors = factors.Span;
        foreach (var joint in plan.Joints)
            AddToCells(joint, allFactors, light, heavy);

        var totals = MemoryMarshal.Cast<double, Lanes>(values);
        totals.Clear();
        for (var place = 0; place < light.Length; place++)
        {
            var bound = Union(heavy[place], OneLessExp(ref light[place]));
            totals[place % Width] += bound * plan.Cells[place / Width].Frequency;
        }
    }

    /// <summary>P(A or B), written so that small probabilities keep their digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Union(Lanes first, Lanes second) => first + (second * (1 - first));

    /// <summary>1 − exp(−x) = x·(1 − x/2·(1 − x/3·(…))).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes OneLessExp(ref Lanes x)
    {
        Lanes nested = 1;
        for (var term = SeriesTerms; term >= 2; term--)
            nested = 1 - (x * (1.0 / term) * nested);

        var result = x * nested;
        var arguments = Lanes.Numbers(ref x);
        var results = Lanes.Numbers(ref result);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            if (arguments[lane] > SeriesLimit)
                results[lane] = -Numbers.ExpM1(-arguments[lane]);
        }
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WorkOut(PlannedFactor factor, Span<double> byTrial)
    {
        byTrial.Fill(factor.Least);
        foreach (var (source, level) in factor.Candidates)
        {
            for (var trial = 0; trial < Trials; trial++)
                byTrial[trial] = double.MaxNative(byTrial[trial], level.Conditional(Heps[trial][source]));
        }
    }

    /// <summary>What <see cref="BucketSeries.LogSurvival"/> does for one trial, for each bucket of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToCells(
        PlannedJoint planned,
        ReadOnlySpan<Lanes> factors,
        Span<Lanes> light,
        Span<Lanes> heavy
    )
    {
        for (var column = 0; column < Width; column++)
        {
            var joint = MultiplyOut(planned, factors[column..]);
            foreach (ref readonly var bucket in planned.Buckets.AsSpan())
            {
                Lanes sum = 0;
                for (var term = BucketSeries.Coefficients.Count - 1; term >= 0; term--)
                    sum = (sum + bucket.Series.Light[term]) * joint;

                var place = (Width * bucket.Cell) + column;
                light[place] += sum;
                foreach (var weight in bucket.Series.Heavy)
                    heavy[place] = Union(heavy[place], Lanes.Min(1, joint * weight));
            }
        }
    }

    /// <summary>What <see cref="JointProduct"/> does for one trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes MultiplyOut(PlannedJoint planned, ReadOnlySpan<Lanes> factors)
    {
        Lanes joint = 1;
        Lanes floor = planned.Failed.Length < 2 ? 0 : planned.Floor;
        foreach (var failed in planned.Failed)
        {
            joint *= factors[Width * failed];
            floor = Lanes.Min(floor, factors[Width * failed]);
        }

        joint = joint.ReplaceBelow(floor * JointProduct.FloorMargin, floor);
        foreach (var success in planned.Successes)
            joint *= 1 - factors[Width * success];
        return joint;
    }
}
