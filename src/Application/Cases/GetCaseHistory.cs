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
);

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
        return page.Select(entry => ItemOf(entry, timeline.Now));
    }

    private static CaseHistoryItem ItemOf(Entry entry, CaseView view)
    {
        var (hfe, fact) = entry.Event;
        var asSpelledByAnalysis = hfe is null ? null : view.Analyses[hfe].Hfe;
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
        );
    }
}
