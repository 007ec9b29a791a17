namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record WaiveFloor(string? Justification) : AnalysisCommand;

internal sealed class WaiveFloorHandler(AnalysisWriter writer) : IRequestHandler<WaiveFloor, AnalysisView>
{
    public Task<AnalysisView> Handle(WaiveFloor request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) => Editing.WaiveFloor(analysis, Justification.Of(request.Justification)),
            cancel
        );
}
