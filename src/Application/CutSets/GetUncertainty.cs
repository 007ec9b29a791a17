namespace Sparhawk.Application.CutSets;

public sealed record UncertaintyResult(
    string Of,
    int Trials,
    int Seed,
    double PointValue,
    Spread Spread,
    string Caveat
);

/// <summary>Of a combination's joint HEP, of a group, or with neither named, of the total.</summary>
[Allow]
public sealed record GetUncertainty(
    string Case,
    string List,
    string? Basis = null,
    string? AsOf = null,
    string? Group = null,
    string? Combination = null,
    int? Trials = null,
    int? Seed = null
) : IRequest<UncertaintyResult>, IListQuery;

internal sealed class GetUncertaintyHandler(Quantifier quantifier) : IRequestHandler<GetUncertainty, UncertaintyResult>
{
    public async Task<UncertaintyResult> Handle(GetUncertainty request, CancellationToken cancel)
    {
        var (_, results) = await quantifier.QuantifyAsync(request, cancel);
        var (trials, seed) = (request.Trials ?? 5_000, request.Seed ?? 1);
        if (!string.IsNullOrEmpty(request.Combination))
        {
            var combination = Combination.All(results, results.Valuation, request.Combination).FirstOrDefault()
                ?? throw new NotFoundException("such combination in this list");
            return new(
                string.Join(" * ", combination.Hfes),
                trials,
                seed,
                combination.JointHep,
                Propagation.OfJointHep(results, combination, trials, seed, cancel),
                Propagation.Caveat
            );
        }
        var group = Quantifier.ScopeOf(results, request.Group);
        return new(
            group is { } index ? results.List.Groups[index].Name : "total",
            trials,
            seed,
            results.ValueOf(group)!.Value,
            Propagation.OfValue(results, group, trials, seed, cancel),
            Propagation.Caveat
        );
    }
}
