namespace Sparhawk.Api.Pages.Cases;

/// <summary>Where a case stands towards its base.</summary>
/// <param name="Url">Of the page on which the base is taken up.</param>
internal sealed record BaseStanding(BaseChangePage Changes, string Url)
{
    /// <summary>Whether taking up the base would do anything.</summary>
    public bool IsBehind => Changes.Total > 0 || !Changes.PinHolds;

    public string Verdict
    {
        get
        {
            var changes = Text.Count(Changes.Total, "change");
            return Changes switch
            {
                { Total: > 0 } => $"This case is behind {Changes.Base} by {changes}.",
                { PinHolds: true } => $"This case is up to date with {Changes.Base}.",
                _ => $"This case is not yet pinned to {Changes.Base}.",
            };
        }
    }

    public string Pin
    {
        get
        {
            var moment = $"{Changes.Base} as that stood on {Show.When(Changes.PinnedAt)} UTC";
            if (Changes.PinHolds)
                return $"It is pinned to {moment}.";

            return $"An earlier release copied it from {moment}. Until the base is taken up, it inherits no "
                + "signatures, and is compared with the base's latest state.";
        }
    }

    /// <summary>Null for a case without a base. It leaves out the effects of taking up, and so is quick.</summary>
    public static async Task<BaseStanding?> LoadAsync(Visit visit)
    {
        var info = await visit.CaseAsync();
        if (info.BasedOn is null)
            return null;

        var changes = await visit.AskAsync(new GetBaseChanges(info.Key, AsOf: visit.AsOf, Limit: 1, Effects: false));
        return new BaseStanding(changes, visit.Keep(Links.Base(info.Key)));
    }
}
