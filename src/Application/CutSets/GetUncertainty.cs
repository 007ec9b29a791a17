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

internal sealed class GetUncertaintyHandler(Quantifier quantifier, LongWork longWork)
    : IRequestHandler<GetUncertainty, UncertaintyResult>
{
    private const int UsualTrials = 5_000;
    private const int UsualSeed = 1;

    public async Task<UncertaintyResult> Handle(GetUncertainty request, CancellationToken cancel)
    {
        var (_, results) = await quantifier.QuantifyAsync(request, cancel);
        var trials = request.Trials ?? UsualTrials;
        var seed = request.Seed ?? UsualSeed;
        UncertaintyResult Answer(string of, double pointValue, Spread spread) =>
            new(Of: of, Trials: trials, Seed: seed, PointValue: pointValue, Spread: spread, Caveat: Propagation.Caveat);

        UncertaintyResult OfCombination(Work work)
        {
            var combination = Combination.All(results, results.Valuation, request.Combination).FirstOrDefault()
                ?? throw new NotFoundException("such combination in this list");
            var spread = Propagation.SpreadOfJointHep(results, combination, trials, seed, work);
            return Answer(string.Join(" * ", combination.Hfes), combination.JointHep, spread);
        }

        UncertaintyResult OfValue(Work work)
        {
            var group = Quantifier.ScopeOf(results, request.Group);
            var name = group is null ? "total" : results.List.Groups[group.Value].Name;
            var spread = Propagation.SpreadOfValue(results, group, trials, seed, work);
            return Answer(name, results.ValueOf(group)!.Value, spread);
        }

        Func<Work, UncertaintyResult> run = string.IsNullOrEmpty(request.Combination) ? OfValue : OfCombination;
        return await longWork.RunAsync(run, cancel);
    }
}
