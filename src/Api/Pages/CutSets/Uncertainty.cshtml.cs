using Microsoft.AspNetCore.RateLimiting;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Pages.CutSets;

[EnableRateLimiting(RateLimits.Costly)]
internal sealed class UncertaintyModel(Visit visit) : ReadOnlyPage
{
    public ListHeader Header { get; private set; } = null!;

    /// <summary>Null if the list has no total, so that a group must be picked first.</summary>
    public UncertaintyResult? Result { get; private set; }

    public string Heading { get; private set; } = "";

    public override async Task OnGetAsync()
    {
        if (!await visit.NeedsGroupAsync())
        {
            Result = await AskUncertaintyAsync();
            Heading = HeadingOf(Result);
        }

        Header = await ListHeader.LoadAsync(visit);
    }

    private Task<UncertaintyResult> AskUncertaintyAsync() =>
        visit.AskAsync(
            new GetUncertainty(
                Case: visit.Case,
                List: visit.List,
                Basis: visit.Basis,
                AsOf: visit.AsOf,
                Group: visit["group"],
                Combination: visit["combination"],
                Trials: visit.Number("trials"),
                Seed: visit.Number("seed")
            )
        );

    private string HeadingOf(UncertaintyResult result)
    {
        if (visit["combination"] is not null)
            return $"The joint HEP of {result.Of}";

        return result.Of == "total" ? "The total" : result.Of;
    }
}
