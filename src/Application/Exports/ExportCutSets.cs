namespace Sparhawk.Application.Exports;

/// <summary>Every cut set that passes the filters, as CSV.</summary>
[Allow]
public sealed record ExportCutSets(
    string Case,
    string List,
    string? Basis = null,
    string? AsOf = null,
    string? Contains = null,
    string? Group = null,
    string? Combination = null
) : IRequest<Download>;

internal sealed class ExportCutSetsHandler(ICaseStore store, Quantifier quantifier, IExporter exporter)
    : IRequestHandler<ExportCutSets, Download>
{
    public async Task<Download> Handle(ExportCutSets request, CancellationToken cancel)
    {
        var (basis, filter) = (
            Quantifier.BasisOf(request.Basis),
            CutSetFilter.Of(request.Contains, request.Group, request.Combination)
        );
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var results = await quantifier.QuantifyAsync(
            timeline.Now,
            timeline.Now.Case.RequireList(request.List),
            basis,
            cancel
        );
        return exporter.CutSets(
            new(timeline, Catalog.Empty, basis, Instants.Parse(request.AsOf) ?? timeline.LastChange, []),
            new(results, filter),
            cancel
        );
    }
}
