namespace Sparhawk.Domain.Method;

public enum Aggregate
{
    Max,
    Median,
    Mean,
    Product,
}

/// <summary>
/// From subtasks to one HFE, as in the two 2016 papers: each PSF's multipliers are aggregated, not the HEPs.
/// </summary>
public static class Aggregation
{
    /// <summary>
    /// The multiplier that stands in for each failing level: the one that makes the subtask's plain value 1.
    /// Two failing levels take the square root each.
    /// </summary>
    public static double StandIn(double nominal, double otherMultipliers, int failing)
    {
        var jointMultiplier = 1 / (nominal * otherMultipliers);
        return Numbers.Clean(Math.Pow(jointMultiplier, 1.0 / failing));
    }

    /// <summary>The part's factors, with a <see cref="StandIn"/> for each level that fails it.</summary>
    public static ImmutableArray<Factor> WithoutFailures(PartResult part)
    {
        var failing = part.Factors.Count(factor => factor.Fails);
        if (failing == 0)
            return part.Factors;

        var standIn = StandIn(part.Nominal, part.Composite, failing);
        return [.. part.Factors.Select(factor => factor.Fails ? factor with { Multiplier = standIn } : factor)];
    }

    /// <summary>Sorts <paramref name="multipliers"/> in place.</summary>
    public static double Of(Aggregate aggregate, Span<double> multipliers)
    {
        multipliers.Sort();
        return aggregate switch
        {
            Aggregate.Max => multipliers[^1],
            Aggregate.Median => Median(multipliers),
            Aggregate.Mean => Mean(multipliers),
            _ => Product(multipliers),
        };
    }

    /// <summary>One part of the whole HFE, from the same part of each of its subtasks.</summary>
    public static PartResult Across(
        Edition edition,
        IReadOnlyList<PartResult> subtasks,
        Aggregate aggregate,
        Adjustment adjustment
    )
    {
        var factorsBySubtask = subtasks.Select(WithoutFailures).ToList();

        var aggregated = new List<Factor>();
        foreach (var (psfIndex, psf) in edition.Psfs.Index())
        {
            var multipliers = factorsBySubtask.Select(factors => factors[psfIndex].Multiplier!.Value).ToArray();
            var multiplier = Numbers.Clean(Of(aggregate, multipliers));
            aggregated.Add(new Factor(psf.Id, Level: null, multiplier));
        }

        return Calculator.OfPart(edition, subtasks[0].Part, [.. aggregated], adjustment);
    }

    private static double Median(ReadOnlySpan<double> sorted)
    {
        // With an odd count, these are the same one.
        var lowerMiddle = sorted[(sorted.Length - 1) / 2];
        var upperMiddle = sorted[sorted.Length / 2];
        return (lowerMiddle + upperMiddle) / 2;
    }

    private static double Mean(ReadOnlySpan<double> multipliers)
    {
        var sum = 0.0;
        foreach (var multiplier in multipliers)
            sum += multiplier;
        return sum / multipliers.Length;
    }

    private static double Product(ReadOnlySpan<double> multipliers)
    {
        var product = 1.0;
        foreach (var multiplier in multipliers)
            product *= multiplier;
        return product;
    }
}
