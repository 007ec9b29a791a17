namespace Sparhawk.Application.CutSets;

[Allow]
public sealed record GetImportance(
    string Case,
    string List,
    string? Basis = null,
    string? AsOf = null,
    string? Group = null,
    int? Limit = null,
    string? Cursor = null
) : IRequest<Page<Importance>>, IListQuery, IPaged;

internal sealed class GetImportanceHandler(Quantifier quantifier) : IRequestHandler<GetImportance, Page<Importance>>
{
    public async Task<Page<Importance>> Handle(GetImportance request, CancellationToken cancel)
    {
        var (_, results) = await quantifier.QuantifyAsync(request, cancel);
        return Window.Of(request).Over<Importance>(Importance.All(results, Quantifier.ScopeOf(results, request.Group)));
    }
}
