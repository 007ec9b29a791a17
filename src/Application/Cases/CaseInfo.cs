namespace Sparhawk.Application.Cases;

public sealed record ListInfo(string Name, ListKind Kind, int Revision, int CutSets, int Groups, bool HasTotal)
{
    public static ListInfo Of(ListRevision list) =>
        new(list.Name, list.Kind, list.Revision, list.CutSets, list.Groups, list.HasTotal);
}

public sealed record CaseInfo(
    string Key,
    string Title,
    string Plant,
    CaseKind Kind,
    string? Reference,
    DateOnly? Date,
    string? Narrative,
    string? BasedOn,
    CaseSettings Settings,
    int Version,
    string OpenedBy,
    DateTime OpenedAt,
    ImmutableArray<ListInfo> Lists,
    string? MainList,
    ImmutableArray<SourceFile> Files,
    ImmutableArray<JointWaiver> Waivers
)
{
    /// <summary>The number of analyses in each status. Only the list of cases fills it in.</summary>
    public IReadOnlyDictionary<string, int>? Analyses { get; init; }

    public static CaseInfo Of(Case c) =>
        new(
            c.Key,
            c.Details.Title,
            c.Details.Plant,
            c.Details.Kind,
            c.Details.Reference,
            c.Details.Date,
            c.Details.Narrative,
            c.BasedOn,
            c.Settings,
            c.Version,
            c.OpenedBy,
            c.OpenedAt,
            [.. c.Lists.Select(ListInfo.Of)],
            c.MainList()?.Name,
            c.Files,
            c.Waivers
        );

    public static CaseInfo Of(CaseSummary summary) =>
        Of(summary.Case) with
        {
            Analyses = Enum.GetValues<Status>().ToDictionary(Kebab.Id, summary.Analyses.GetValueOrDefault),
        };
}
