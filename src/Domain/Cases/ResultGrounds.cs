namespace Sparhawk.Domain.Cases;

/// <summary>
/// A digest of all that a case's results on the signed basis rest on. While it is the same, so are they. It is stored
/// with each approval, so whatever is added to it later must leave it as it is for a case that lacks that thing.
/// </summary>
public static class ResultGrounds
{
    public static string Of(CaseView view)
    {
        var state = view.Case;
        var settings = state.Settings;
        var accepted = state.Waivers.Where(waiver => waiver.AcceptedBy is not null);
        var grounds = new
        {
            state.Catalog,
            StandIns = state.Substitutions.Select(rule => $"{rule.Given.Key} {rule.Replaced.Key} {rule.StandIn.Key}"),
            Lists = state.Lists.Select(list => new
            {
                list.Name,
                list.CutSetsHash,
                list.ValuesHash,
                Counted = list.Counted?.Groups,
            }),
            MainList = state.MainList()?.Name,
            settings.Adjustment,
            settings.Combine,
            settings.JointFloor,
            settings.HfePatterns,
            settings.HfeExclusions,
            Waivers = accepted.Select(waiver => waiver.Id).Order(StringComparer.Ordinal),
            Analyses = view.On(Basis.Signed)
                .Analyses.Values.OrderBy(analysis => analysis.Hfe)
                .Select(analysis => PartOf(analysis, state))
                .OfType<string>(),
        };
        return CanonicalJson.Hash(grounds);
    }

    /// <summary>
    /// Whether an event can have changed the digest. No edit of a draft can, and those are most events.
    /// </summary>
    public static bool MayChangeWith(Fact fact) =>
        fact is SignedOff or Withdrawn or AnalysisOpened or (CaseFact and not ApprovalFact);

    /// <summary>
    /// An unsigned analysis is here only as a signed one's predecessor. It then matters if that alone makes an event an
    /// HFE.
    /// </summary>
    private static string? PartOf(Analysis analysis, Case state)
    {
        if (analysis.SignedInForce() is { } signed)
            return $"{analysis.Hfe.Key} {signed.Signature.By} {signed.Signature.At.Ticks}";

        bool MatchesPatterns(HfeName name) =>
            state.Settings.Includes(name.Value) && !state.Settings.Excludes(name.Value);
        var standIns = state.Substitutions.Where(rule => rule.Replaced == analysis.Hfe).Select(rule => rule.StandIn);
        return standIns.Append(analysis.Hfe).All(MatchesPatterns) ? null : analysis.Hfe.Key;
    }
}
