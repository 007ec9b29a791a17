namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record RestoreFloor : AnalysisCommand;

internal sealed class RestoreFloorHandler(AnalysisWriter writer) : IRequestHandler<RestoreFloor, AnalysisView>
{
    public Task<AnalysisView> Handle(RestoreFloor request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Editing.WaiveFloor(analysis, justification: null), cancel);
}
