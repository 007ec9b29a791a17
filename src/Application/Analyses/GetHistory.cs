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
            yield return new HistoryItem(
                Version: state.Version,
                Type: fact.TypeName(),
                At: fact.At,
                By: fact.By,
                Hep: state.Hep,
                Status: state.Status,
                Revision: state.Revision,
                Summary: fact.Describe(),
                Why: fact.Why(),
                Origin: fact.Origin,
                Data: fact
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
    public async Task<Page<HistoryItem>> Handle(GetHistory request, CancellationToken cancel)
    {
        var window = Window.Of(request);
        var facts = await reader.FactsAsync(request.Case, request.Hfe, request.AsOf, cancel);
        return window.Over(HistoryItem.Of(facts).ToList());
    }
}
