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
        return Window
            .Of(request)
            .Over(timeline.Entries.Reverse())
            .Select(entry =>
            {
                var (hfe, fact) = entry.Event;
                return new CaseHistoryItem(
                    entry.Sequence,
                    hfe is null ? null : timeline.Now.Analyses[hfe].Hfe,
                    entry.Version,
                    fact.TypeName(),
                    fact.At,
                    fact.By,
                    fact.Describe(),
                    fact.Why(),
                    entry.Hash
                );
            });
    }
}
