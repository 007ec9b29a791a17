namespace Sparhawk.Application.CutSets;

public sealed record PairPage(IReadOnlyList<HfePair> Items, long Total, string? Next, double? ListTotal, string Warning)
    : Page<HfePair>(Items, Total, Next);

/// <summary>
/// The pairs of HFEs that fail together: the unassessed first, by how much complete dependence would raise the total.
/// </summary>
[Allow]
public sealed record GetPairs(
    string Case,
    string List,
    string? Basis = null,
    string? AsOf = null,
    int? Limit = null,
    string? Cursor = null
) : IRequest<PairPage>, IListQuery, IPaged;

internal sealed class GetPairsHandler(Quantifier quantifier) : IRequestHandler<GetPairs, PairPage>
{
    public async Task<PairPage> Handle(GetPairs request, CancellationToken cancel)
    {
        var (view, results) = await quantifier.QuantifyAsync(request, cancel);
        var page = Window.Of(request).Over<HfePair>(Pairs.All(results, view.Case.Substitutions));
        return new(page.Items, page.Total, page.Next, results.Total, Pairs.TruncationWarning);
    }
}
