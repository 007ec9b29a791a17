namespace Sparhawk.Domain.Method;

/// <summary>When the adjustment factor applies. The sources read this rule in two ways.</summary>
public enum Adjustment
{
    ThreeNegative,
    AboveOne,
}

/// <summary>How diagnosis and action make one HEP.</summary>
public enum Combine
{
    Guidance,
    Sum,
    Union,
}

public sealed record MethodSettings(
    Adjustment Adjustment = Adjustment.ThreeNegative,
    Combine Combine = Combine.Guidance
);

public enum Formula
{
    Plain,
    Capped,
    Adjusted,
    Fails,
}

/// <summary>One PSF's share in a part. The level is null for a PSF not yet rated, and for an aggregate.</summary>
public sealed record Factor(string Psf, string? Level, double? Multiplier)
{
    public bool Fails => Multiplier is null;
}

/// <summary>A part's HEP with its working. <see cref="Composite"/> leaves out the levels that fail the part.</summary>
public sealed record PartResult(
    Part Part,
    double Nominal,
    ImmutableArray<Factor> Factors,
    double Composite,
    int NegativePsfs,
    double Plain,
    Formula Formula,
    double Hep,
    string Explanation,
    string? Anomaly
)
{
    public bool Adjusted => Formula == Formula.Adjusted;
}

public sealed record HepResult(
    PartResult? Diagnosis,
    PartResult? Action,
    double BeforeFloor,
    bool Floored,
    bool FloorWaived,
    double Hep,
    string Explanation
)
{
    public PartResult? Of(Part part) => part == Part.Diagnosis ? Diagnosis : Action;
}

/// <summary>Steps 3 and 5 of the method: from rated PSFs to one HEP.</summary>
public static class Calculator
{
    /// <summary>The lower bound on a single HEP (2011 guidance §6).</summary>
    public const double Floor = 1e-5;

    /// <summary>The guidance (§4) allows the plain sum for small values and gives no threshold. This one is ours.</summary>
    public const double RareEventLimit = 0.1;

    public static HepResult Calculate(
        Edition edition,
        Mode mode,
        MethodSettings settings,
        IEnumerable<Part> parts,
        IEnumerable<Choice> choices,
        bool floorWaived = false
    ) =>
        Total(
            [
                .. parts.Select(part =>
                    OfPart(edition, part, Factors(edition, mode, part, choices), settings.Adjustment)
                ),
            ],
            settings.Combine,
            floorWaived
        );

    public static ImmutableArray<Factor> Factors(Edition edition, Mode mode, Part part, IEnumerable<Choice> choices) =>
        [
            .. edition.Psfs.Select(psf =>
                choices.FirstOrDefault(choice => choice.Part == part && choice.Psf == psf.Id) is { } choice
                    ? new Factor(
                        psf.Id,
                        choice.Level,
                        psf.RequireLevel(choice.Level, part, "level").On(part, mode, choice.Multiplier)!.Multiplier
                    )
                    : new Factor(psf.Id, null, 1)
            ),
        ];

    public static PartResult OfPart(Edition edition, Part part, ImmutableArray<Factor> factors, Adjustment adjustment)
    {
        var nominal = Edition.NominalHep(part);
        var composite = Numbers.Clean(factors.Aggregate(1.0, (product, factor) => product * (factor.Multiplier ?? 1)));
        var negatives = factors.Count(factor => factor.Multiplier is null or > 1);
        var plain = Numbers.Clean(nominal * composite);
        if (factors.FirstOrDefault(factor => factor.Fails) is { } failing)
        {
            return new(
                part,
                nominal,
                factors,
                composite,
                negatives,
                plain,
                Formula.Fails,
                1,
                $"{edition.RequirePsf(failing.Psf).Name} fails this part, so its HEP is 1 whatever the other ratings.",
                null
            );
        }

        var rule = edition.HasAdjustment ? adjustment : (Adjustment?)null;
        var (hep, formula) = Apply(nominal, composite, negatives, rule);
        var (n, c) = (Numbers.Sci(nominal), Numbers.Plain(composite));
        var product = string.Join(
            " × ",
            factors
                .Where(factor => factor.Multiplier != 1)
                .Select(factor => Numbers.Plain(factor.Multiplier!.Value))
                .DefaultIfEmpty("1")
        );
        var why = rule switch
        {
            null => $"{edition.Name} has no adjustment factor",
            Adjustment.ThreeNegative => $"{Text.Count(negatives, "negative PSF")}, and the adjustment starts at three",
            _ => $"the plain value {(plain > 1 ? "exceeds" : "does not exceed")} 1",
        };
        var explanation = formula switch
        {
            Formula.Adjusted => $"{n} × {product} / ({n} × ({c} − 1) + 1) = {Numbers.Sci(hep)}. Adjusted: {why}.",
            Formula.Capped => $"{n} × {product} = {Numbers.Plain(plain)}, capped at 1. Not adjusted: {why}.",
            _ => $"{n} × {product} = {Numbers.Sci(hep)}. Not adjusted: {why}.",
        };
        var anomaly =
            formula == Formula.Adjusted ? Anomaly(edition, nominal, factors, composite, negatives, rule, hep) : null;
        return new(part, nominal, factors, composite, negatives, plain, formula, hep, explanation, anomaly);
    }

    /// <summary>Step 3 for one part. With no rule, the plain value is capped at 1.</summary>
    public static (double Hep, Formula Formula) Apply(double nominal, double composite, int negatives, Adjustment? rule)
    {
        var plain = Numbers.Clean(nominal * composite);
        if ((rule == Adjustment.ThreeNegative && negatives >= 3) || (rule == Adjustment.AboveOne && plain > 1))
            return (Math.Min(1, Numbers.Clean(plain / (plain + (1 - nominal)))), Formula.Adjusted);
        return plain > 1 ? (1, Formula.Capped) : (plain, Formula.Plain);
    }

    public static HepResult Total(ImmutableArray<PartResult> parts, Combine combine, bool floorWaived)
    {
        var diagnosis = parts.FirstOrDefault(part => part.Part == Part.Diagnosis);
        var action = parts.FirstOrDefault(part => part.Part == Part.Action);
        var (value, explanation) =
            diagnosis is not null && action is not null
                ? Both(diagnosis.Hep, action.Hep, combine)
                : (parts[0].Hep, $"Only {parts[0].Part.Id()} is modeled: {Numbers.Sci(parts[0].Hep)}.");
        var floored = value < Floor && !floorWaived;
        if (value < Floor)
            explanation += floored ? " The floor lifts it to 1.0E-5." : " The floor of 1.0E-5 is waived.";
        return new(diagnosis, action, value, floored, floorWaived, floored ? Floor : value, explanation);
    }

    private static (double Value, string Explanation) Both(double diagnosis, double action, Combine combine)
    {
        var (d, a) = (Numbers.Sci(diagnosis), Numbers.Sci(action));
        var sum = Numbers.Clean(diagnosis + action);
        if (combine == Combine.Sum || (combine == Combine.Guidance && sum <= RareEventLimit))
        {
            var why = combine == Combine.Sum ? "The case always sums" : "Summed, as the sum is at most 0.1";
            return (Math.Min(1, sum), $"{d} + {a} = {Numbers.Sci(sum)}{(sum > 1 ? ", capped at 1" : "")}. {why}.");
        }
        var union = Math.Min(1, Numbers.Clean(diagnosis + action - (diagnosis * action)));
        return (
            union,
            $"{d} + {a} − {d} × {a} = {Numbers.Sci(union)}. "
                + (combine == Combine.Union ? "The case always takes the union." : "The union, as the sum exceeds 0.1.")
        );
    }

    // The method is not monotonic: the rating that brings in the adjustment factor can lower the HEP.
    private static string? Anomaly(
        Edition edition,
        double nominal,
        ImmutableArray<Factor> factors,
        double composite,
        int negatives,
        Adjustment? rule,
        double hep
    )
    {
        var (psf, without) = factors
            .Where(factor => factor.Multiplier > 1)
            .Select(factor =>
                (factor.Psf, Apply(nominal, composite / factor.Multiplier!.Value, negatives - 1, rule).Hep)
            )
            .OrderByDescending(pair => pair.Hep)
            .FirstOrDefault();
        return without > hep
            ? $"With {edition.RequirePsf(psf).Name} at nominal this part would be higher ({Numbers.Sci(without)}): "
                + "that negative rating lowers the HEP, because it brings in the adjustment factor."
            : null;
    }
}
