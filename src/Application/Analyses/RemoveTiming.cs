namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record RemoveTiming : AnalysisCommand;

internal sealed class RemoveTimingHandler(AnalysisWriter writer) : IRequestHandler<RemoveTiming, AnalysisView>
{
    public Task<AnalysisView> Handle(RemoveTiming request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) => Editing.RecordTiming(analysis, timing: null, basis: null),
            cancel
        );
}
