namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record RemoveDependence(string? Reason) : AnalysisCommand;

internal sealed class RemoveDependenceHandler(AnalysisWriter writer) : IRequestHandler<RemoveDependence, AnalysisView>
{
    public Task<AnalysisView> Handle(RemoveDependence request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Decide(request, analysis), cancel);

    private static IEnumerable<AnalysisFact> Decide(RemoveDependence request, Analysis analysis)
    {
        var predecessor = HfeName.Of(request.Target.Item, "predecessor");
        var reason = Justification.Of(request.Reason, "reason");
        return Editing.RemoveDependence(analysis, predecessor, reason);
    }
}
