namespace Sparhawk.Application.CutSets;

/// <param name="Contains">Part of the name of an HFE.</param>
[Allow]
public sealed record GetCombinations(
    string Case,
    string List,
    string? Basis = null,
    string? AsOf = null,
    string? Contains = null,
    int? Limit = null,
    string? Cursor = null
) : IRequest<Page<Combination>>, IListQuery, IPaged;

internal sealed class GetCombinationsHandler(Quantifier quantifier)
    : IRequestHandler<GetCombinations, Page<Combination>>
{
    public async Task<Page<Combination>> Handle(GetCombinations request, CancellationToken cancel)
    {
        var (view, results) = await quantifier.QuantifyAsync(request, cancel);
        var assessed =
            Quantifier.BasisOf(request.Basis) == Basis.Imported
                ? Valuation.Of(results.Reduced.Hfes, view, Basis.Working)
                : results.Valuation;
        var wanted = CutSetFilter.Of(request.Contains).Contains;
        return Window
            .Of(request)
            .Over(
                Combination
                    .All(results, assessed)
                    .Where(combination =>
                        wanted.All(part =>
                            combination.Hfes.Any(hfe =>
                                hfe.Value.Contains(part.Trim('*'), StringComparison.OrdinalIgnoreCase)
                            )
                        )
                    )
                    .ToList()
            );
    }
}
