namespace Sparhawk.Domain.Method;

/// <summary>The <see cref="Calculator"/>'s working, written out so that a reviewer can repeat it by hand.</summary>
internal static class HepWording
{
    public static string OfPart(Edition edition, PartResult part, Adjustment? rule)
    {
        if (part.Formula == Formula.Fails)
        {
            var failing = part.Factors.First(factor => factor.Fails);
            var psf = edition.RequirePsf(failing.Psf);
            return $"{psf.Name} fails this part, so its HEP is 1 whatever the other ratings.";
        }

        var nominal = Numbers.Sci(part.Nominal);
        var composite = Numbers.Plain(part.Composite);
        var product = $"{nominal} × {Multipliers(part.Factors)}";
        var hep = Numbers.Sci(part.Hep);
        var why = WhyAdjustedOrNot(edition, part, rule);
        return part.Formula switch
        {
            Formula.Adjusted => $"{product} / ({nominal} × ({composite} − 1) + 1) = {hep}. Adjusted: {why}.",
            Formula.Capped => $"{product} = {Numbers.Plain(part.Plain)}, capped at 1. Not adjusted: {why}.",
            _ => $"{product} = {hep}. Not adjusted: {why}.",
        };
    }

    public static string OfAnomaly(Psf psf, double hepAtNominal) =>
        $"With {psf.Name} at nominal this part would be higher ({Numbers.Sci(hepAtNominal)}): "
        + "that negative rating lowers the HEP, because it brings in the adjustment factor.";

    public static string OfOnlyPart(PartResult part) => $"Only {part.Part.Id()} is modeled: {Numbers.Sci(part.Hep)}.";

    public static string OfSum(double diagnosis, double action, double sum, Combine combine)
    {
        var cap = sum > 1 ? ", capped at 1" : "";
        var why = combine == Combine.Sum ? "The case always sums" : "Summed, as the sum is at most 0.1";
        return $"{Numbers.Sci(diagnosis)} + {Numbers.Sci(action)} = {Numbers.Sci(sum)}{cap}. {why}.";
    }

    public static string OfUnion(double diagnosis, double action, double union, Combine combine)
    {
        var sum = $"{Numbers.Sci(diagnosis)} + {Numbers.Sci(action)}";
        var overlap = $"{Numbers.Sci(diagnosis)} × {Numbers.Sci(action)}";
        var why = combine == Combine.Union ? "The case always takes the union" : "The union, as the sum exceeds 0.1";
        return $"{sum} − {overlap} = {Numbers.Sci(union)}. {why}.";
    }

    /// <summary>What is appended to the explanation of an HEP below the floor.</summary>
    public static string OfFloor(bool waived) =>
        waived ? " The floor of 1.0E-5 is waived." : " The floor lifts it to 1.0E-5.";

    private static string Multipliers(ImmutableArray<Factor> factors)
    {
        var notNominal = factors.Where(factor => factor.Multiplier != 1);
        var terms = notNominal.Select(factor => Numbers.Plain(factor.Multiplier!.Value));
        return string.Join(" × ", terms.DefaultIfEmpty("1"));
    }

    private static string WhyAdjustedOrNot(Edition edition, PartResult part, Adjustment? rule)
    {
        if (rule is null)
            return $"{edition.Name} has no adjustment factor";

        if (rule == Adjustment.ThreeNegative)
        {
            var negatives = Text.Count(part.NegativePsfs, "negative PSF");
            return $"{negatives}, and the adjustment starts at three";
        }

        return part.Plain > 1 ? "the plain value exceeds 1" : "the plain value does not exceed 1";
    }
}
