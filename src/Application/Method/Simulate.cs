using System.Text.Json.Serialization;

namespace Sparhawk.Application.Method;

[Allow]
public sealed record Simulate(
    FrequencySource Frequencies = FrequencySource.Hera,
    int Samples = 5_000,
    int Seed = 1,
    bool PlainAggregate = false
) : IRequest<SimulationResult>
{
    [JsonIgnore]
    public Action<double>? Progress { get; init; }
}

internal sealed class SimulateHandler(IReviewQueries queries, LongWork longWork)
    : IRequestHandler<Simulate, SimulationResult>
{
    public async Task<SimulationResult> Handle(Simulate request, CancellationToken cancel)
    {
        var published = LevelFrequencies.Published(request.Frequencies);
        var frequencies = published ?? await queries.SignedFrequenciesAsync(cancel);

        SimulationResult Run(Work work)
        {
            work.Begin("Simulating", stepsOfStage: 0);
            return Simulation.Run(
                frequencies,
                request.Samples,
                request.Seed,
                request.PlainAggregate,
                request.Progress,
                cancel
            );
        }

        return await longWork.RunAsync(Run, cancel);
    }
}
