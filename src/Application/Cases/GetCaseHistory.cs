namespace Sparhawk.Application.Cases;

public sealed record CaseHistoryItem(
    long Sequence,
    HfeName? Hfe,
    int Version,
    string Type,
    DateTime At,
    string By,
    string Summary,
    string? Why,
    string Hash
)
{
    /// <summary>For a change of settings, those that it changed. Null for any other event.</summary>
    public ImmutableArray<Change>? Changes { get; init; }
}

/// <summary>Every event of the case and its analyses, the newest first.</summary>
[Allow]
public sealed record GetCaseHistory(string Case, string? AsOf = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<CaseHistoryItem>>,
        IPaged;

internal sealed class GetCaseHistoryHandler(ICaseStore store) : IRequestHandler<GetCaseHistory, Page<CaseHistoryItem>>
{
    public async Task<Page<CaseHistoryItem>> Handle(GetCaseHistory request, CancellationToken cancel)
    {
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var newestFirst = timeline.Entries.Reverse();
        var page = Window.Of(request).Over(newestFirst);
        return page.Select(entry => ItemOf(entry, timeline));
    }

    private static CaseHistoryItem ItemOf(Entry entry, Timeline timeline)
    {
        var (hfe, fact) = entry.Event;
        var asSpelledByAnalysis = hfe is null ? null : timeline.Now.Analyses[hfe].Hfe;
        return new CaseHistoryItem(
            Sequence: entry.Sequence,
            Hfe: asSpelledByAnalysis,
            Version: entry.Version,
            Type: fact.TypeName(),
            At: fact.At,
            By: fact.By,
            Summary: fact.Describe(),
            Why: fact.Why(),
            Hash: entry.Hash
        )
        {
            Changes = fact is CaseSettingsChanged changed ? ChangesBy(changed, timeline) : null,
        };
    }

    private static ImmutableArray<Change> ChangesBy(CaseSettingsChanged changed, Timeline timeline)
    {
        static string YesOrNo(bool answer) => answer ? "yes" : "no";

        var place = timeline.CountMomentsUntil(changed.At) - 1;
        var before = timeline.AllMoments[place - 1].View.Case.Settings;
        var after = changed.Settings;

        ImmutableArray<Change> changes = [.. CaseDifferences.OfSettings(before, after)];
        if (before.ReviewerMaySign == after.ReviewerMaySign)
            return changes;

        return changes.Add(
            new Change("reviewer may sign", YesOrNo(before.ReviewerMaySign), YesOrNo(after.ReviewerMaySign))
        );
    }
}
