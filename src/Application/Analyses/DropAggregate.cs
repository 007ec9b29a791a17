namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record DropAggregate : AnalysisCommand;

internal sealed class DropAggregateHandler(AnalysisWriter writer) : IRequestHandler<DropAggregate, AnalysisView>
{
    public Task<AnalysisView> Handle(DropAggregate request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Editing.Adopt(analysis, adoption: null), cancel);
}
