namespace Sparhawk.Domain.Method;

/// <summary>
/// Steps 3 and 5 of the method: from rated PSFs to one HEP. Each part's nominal HEP, N, is multiplied by the composite,
/// C, of its PSFs' multipliers and adjusted where the rule says so. Then the parts are combined, and the floor applies.
/// </summary>
public static class Calculator
{
    /// <summary>The lower bound on a single HEP (2011 guidance §6).</summary>
    public const double Floor = 1e-5;

    /// <summary>
    /// The guidance (§4) allows the plain sum for small values and gives no threshold. This one is ours.
    /// </summary>
    public const double RareEventLimit = 0.1;

    public static HepResult Calculate(
        Edition edition,
        Mode mode,
        MethodSettings settings,
        IEnumerable<Part> parts,
        IEnumerable<Choice> choices,
        bool floorWaived = false
    )
    {
        var results = parts.Select(part =>
        {
            var factors = Factors(edition, mode, part, choices);
            return OfPart(edition, part, factors, settings.Adjustment);
        });
        return Total([.. results], settings.Combine, floorWaived);
    }

    /// <summary>One part's column of the worksheet: a multiplier for every PSF, in the edition's order.</summary>
    public static ImmutableArray<Factor> Factors(Edition edition, Mode mode, Part part, IEnumerable<Choice> choices) =>
        [.. edition.Psfs.Select(psf => FactorOf(psf, mode, part, choices))];

    public static PartResult OfPart(Edition edition, Part part, ImmutableArray<Factor> factors, Adjustment adjustment)
    {
        var nominal = Edition.NominalHep(part);
        var composite = Composite(factors);
        var negatives = factors.Count(factor => factor.Fails || factor.Multiplier > 1);
        Adjustment? rule = edition.HasAdjustment ? adjustment : null;

        var fails = factors.Any(factor => factor.Fails);
        var (hep, formula) = fails ? (1, Formula.Fails) : Apply(nominal, composite, negatives, rule);

        var result = new PartResult(
            Part: part,
            Nominal: nominal,
            Factors: factors,
            Composite: composite,
            NegativePsfs: negatives,
            Plain: Numbers.Clean(nominal * composite),
            Formula: formula,
            Hep: hep,
            Explanation: "",
            Anomaly: null
        );
        return result with
        {
            Explanation = HepWording.OfPart(edition, result, rule),
            Anomaly = FindAnomaly(edition, result, rule),
        };
    }

    /// <summary>Step 3 for one part. With no rule, the plain value is capped at 1.</summary>
    public static (double Hep, Formula Formula) Apply(double nominal, double composite, int negatives, Adjustment? rule)
    {
        var plain = Numbers.Clean(nominal * composite);
        var adjusts = rule switch
        {
            Adjustment.ThreeNegative => negatives >= 3,
            Adjustment.AboveOne => plain > 1,
            _ => false,
        };

        if (adjusts)
        {
            // The worksheet's N·C / (N·(C − 1) + 1), with its denominator multiplied out to N·C + (1 − N).
            var adjusted = Numbers.Clean(plain / (plain + (1 - nominal)));
            return (Math.Min(1, adjusted), Formula.Adjusted);
        }

        if (plain > 1)
            return (1, Formula.Capped);
        return (plain, Formula.Plain);
    }

    /// <summary>Combines the parts that are modeled, and applies step 5's floor.</summary>
    public static HepResult Total(ImmutableArray<PartResult> parts, Combine combine, bool floorWaived)
    {
        var diagnosis = parts.FirstOrDefault(part => part.Part == Part.Diagnosis);
        var action = parts.FirstOrDefault(part => part.Part == Part.Action);
        var hasBoth = diagnosis is not null && action is not null;
        var (beforeFloor, explanation) = hasBoth ? BothParts(diagnosis!.Hep, action!.Hep, combine) : OnePart(parts[0]);

        var belowFloor = beforeFloor < Floor;
        var floored = belowFloor && !floorWaived;
        if (belowFloor)
            explanation += HepWording.OfFloor(floorWaived);

        return new HepResult(
            Diagnosis: diagnosis,
            Action: action,
            BeforeFloor: beforeFloor,
            Floored: floored,
            FloorWaived: floorWaived,
            Hep: floored ? Floor : beforeFloor,
            Explanation: explanation
        );
    }

    private static Factor FactorOf(Psf psf, Mode mode, Part part, IEnumerable<Choice> choices)
    {
        var chosen = choices.FirstOrDefault(choice => choice.Part == part && choice.Psf == psf.Id);

        // A PSF that is not yet rated counts as nominal.
        if (chosen is null)
            return new Factor(psf.Id, Level: null, Multiplier: 1);

        var level = psf.RequireLevel(chosen.Level, part, field: "level");
        var effect = level.On(part, mode, picked: chosen.Multiplier)!;
        return new Factor(psf.Id, chosen.Level, effect.Multiplier);
    }

    private static double Composite(ImmutableArray<Factor> factors)
    {
        var product = 1.0;
        foreach (var factor in factors)
            product *= factor.Multiplier ?? 1;
        return Numbers.Clean(product);
    }

    private static (double Hep, string Explanation) OnePart(PartResult part) => (part.Hep, HepWording.OfOnlyPart(part));

    private static (double Hep, string Explanation) BothParts(double diagnosis, double action, Combine combine)
    {
        var sum = Numbers.Clean(diagnosis + action);
        var takesSum = combine switch
        {
            Combine.Sum => true,
            Combine.Guidance => sum <= RareEventLimit,
            _ => false,
        };
        if (takesSum)
            return (Math.Min(1, sum), HepWording.OfSum(diagnosis, action, sum, combine));

        var union = Math.Min(1, Numbers.Clean(diagnosis + action - (diagnosis * action)));
        return (union, HepWording.OfUnion(diagnosis, action, union, combine));
    }

    // The method is not monotonic: the rating that brings in the adjustment factor can lower the HEP. So each negative
    // PSF is set to nominal in turn, and the one whose absence would raise the HEP most is named.
    private static string? FindAnomaly(Edition edition, PartResult part, Adjustment? rule)
    {
        if (!part.Adjusted)
            return null;

        string? loweringPsf = null;
        var highestHep = part.Hep;
        foreach (var negative in part.Factors.Where(factor => factor.Multiplier > 1))
        {
            var compositeWithout = part.Composite / negative.Multiplier!.Value;
            var hepWithout = Apply(part.Nominal, compositeWithout, part.NegativePsfs - 1, rule).Hep;
            if (hepWithout > highestHep)
            {
                loweringPsf = negative.Psf;
                highestHep = hepWithout;
            }
        }

        if (loweringPsf is null)
            return null;
        return HepWording.OfAnomaly(edition.RequirePsf(loweringPsf), highestHep);
    }
}
