namespace Sparhawk.Application.CutSets;

/// <param name="Contains">
/// Event names that must all occur, separated by commas. A name may have the wildcards * and ?.
/// </param>
/// <param name="Combination">The id of a combination.</param>
[Allow]
public sealed record GetCutSets(
    string Case,
    string List,
    string? Basis = null,
    string? AsOf = null,
    string? Contains = null,
    string? Group = null,
    string? Combination = null,
    int? Limit = null,
    string? Cursor = null
) : IRequest<Page<CutSetResult>>, IListQuery, IPaged;

internal sealed class GetCutSetsHandler(Quantifier quantifier) : IRequestHandler<GetCutSets, Page<CutSetResult>>
{
    public async Task<Page<CutSetResult>> Handle(GetCutSets request, CancellationToken cancel)
    {
        var (window, filter) = (
            Window.Of(request, 100),
            CutSetFilter.Of(request.Contains, request.Group, request.Combination)
        );
        var ranking = new CutSetRanking((await quantifier.QuantifyAsync(request, cancel)).Results, filter);
        return window.Holding([.. ranking.From(window.Skip).Take(window.Take)], ranking.Count());
    }
}
