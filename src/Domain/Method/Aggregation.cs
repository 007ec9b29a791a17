namespace Sparhawk.Domain.Method;

public enum Aggregate
{
    Max,
    Median,
    Mean,
    Product,
}

/// <summary>From subtasks to one HFE, as in the two 2016 papers: each PSF's multipliers are aggregated, not the HEPs.</summary>
public static class Aggregation
{
    /// <summary>
    /// The multiplier that stands in for each failing level: the one that makes the subtask's plain value 1.
    /// Two failing levels take the square root each.
    /// </summary>
    public static double StandIn(double nominal, double otherMultipliers, int failing) =>
        Numbers.Clean(Math.Pow(1 / (nominal * otherMultipliers), 1.0 / failing));

    public static ImmutableArray<Factor> WithoutFailures(PartResult part)
    {
        var failing = part.Factors.Count(factor => factor.Fails);
        return
        [
            .. part.Factors.Select(f =>
                f.Fails ? f with { Multiplier = StandIn(part.Nominal, part.Composite, failing) } : f
            ),
        ];
    }

    /// <summary>Sorts <paramref name="multipliers"/> in place.</summary>
    public static double Of(Aggregate aggregate, Span<double> multipliers)
    {
        multipliers.Sort();
        var n = multipliers.Length;
        if (aggregate == Aggregate.Max)
            return multipliers[^1];
        if (aggregate == Aggregate.Median)
            return (multipliers[(n - 1) / 2] + multipliers[n / 2]) / 2;
        var (sum, product) = (0.0, 1.0);
        foreach (var multiplier in multipliers)
            (sum, product) = (sum + multiplier, product * multiplier);
        return aggregate == Aggregate.Mean ? sum / n : product;
    }

    public static PartResult Across(
        Edition edition,
        IReadOnlyList<PartResult> subtasks,
        Aggregate aggregate,
        Adjustment adjustment
    )
    {
        var rows = subtasks.Select(WithoutFailures).ToList();
        ImmutableArray<Factor> factors =
        [
            .. edition.Psfs.Select(
                (psf, i) =>
                    new Factor(
                        psf.Id,
                        null,
                        Numbers.Clean(Of(aggregate, rows.Select(row => row[i].Multiplier!.Value).ToArray()))
                    )
            ),
        ];
        return Calculator.OfPart(edition, subtasks[0].Part, factors, adjustment);
    }
}
