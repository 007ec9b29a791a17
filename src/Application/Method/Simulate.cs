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

internal sealed class SimulateHandler(IReviewQueries queries) : IRequestHandler<Simulate, SimulationResult>
{
    public async Task<SimulationResult> Handle(Simulate request, CancellationToken cancel)
    {
        var frequencies = LevelFrequencies.Published(request.Frequencies)
            ?? await queries.SignedFrequenciesAsync(cancel);
        return await Task.Factory.StartNew(
            () =>
                Simulation.Run(
                    frequencies,
                    request.Samples,
                    request.Seed,
                    request.PlainAggregate,
                    request.Progress,
                    cancel
                ),
            cancel,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }
}
