namespace Sparhawk.Application.Analyses;

/// <summary>One event, with the HEP and status after it.</summary>
public sealed record HistoryItem(
    int Version,
    string Type,
    DateTime At,
    string By,
    double? Hep,
    Status Status,
    int Revision,
    string Summary,
    string? Why,
    Origin? Origin,
    object Data
)
{
    public static IEnumerable<HistoryItem> Of(IEnumerable<AnalysisFact> facts)
    {
        Analysis? state = null;
        foreach (var fact in facts)
        {
            state = Analysis.Evolve(state, fact);
            yield return new(
                state.Version,
                fact.TypeName(),
                fact.At,
                fact.By,
                state.Hep,
                state.Status,
                state.Revision,
                fact.Describe(),
                fact.Why(),
                fact.Origin,
                fact
            );
        }
    }
}

[Allow]
public sealed record GetHistory(string Case, string Hfe, string? AsOf = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<HistoryItem>>,
        IPaged;

internal sealed class GetHistoryHandler(AnalysisReader reader) : IRequestHandler<GetHistory, Page<HistoryItem>>
{
    public async Task<Page<HistoryItem>> Handle(GetHistory request, CancellationToken cancel) =>
        Window
            .Of(request)
            .Over(HistoryItem.Of(await reader.FactsAsync(request.Case, request.Hfe, request.AsOf, cancel)).ToList());
}
