using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.CutSets;

/// <summary>What stands above each page of a cut set list.</summary>
internal sealed record ListHeader(
    string CaseKey,
    ListInfo List,
    MomentForm Moment,
    IReadOnlyList<(string Url, string Name)> Tabs,
    CaseNotices Notices
)
{
    public static async Task<ListHeader> LoadAsync(Visit visit)
    {
        var info = await visit.CaseAsync();
        var list = info.Lists.FirstOrDefault(list => list.Name.Equals(visit.List, StringComparison.OrdinalIgnoreCase))
            ?? throw new NotFoundException($"list {Text.Quote(visit.List)} in this case");

        var home = Links.List(info.Key, list.Name);
        (string Url, string Name)[] tabs =
        [
            (visit.Keep($"{home}/cut-sets"), "Cut sets"),
            (visit.Keep(home), "Groups"),
            (visit.Keep($"{home}/combinations"), "Combinations"),
            (visit.Keep($"{home}/importance"), "Importance"),
            (visit.Keep($"{home}/history"), "History"),
            (visit.Keep($"{home}/uncertainty"), "Uncertainty"),
        ];
        return new ListHeader(
            CaseKey: info.Key,
            List: list,
            Moment: MomentForm.Of(visit, hasBasis: true),
            Tabs: tabs,
            Notices: await CaseNotices.LoadAsync(visit)
        );
    }
}
