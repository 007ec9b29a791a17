namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record RemoveDependence(string? Reason) : AnalysisCommand;

internal sealed class RemoveDependenceHandler(AnalysisWriter writer) : IRequestHandler<RemoveDependence, AnalysisView>
{
    public Task<AnalysisView> Handle(RemoveDependence request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) =>
                Editing.RemoveDependence(
                    analysis,
                    HfeName.Of(request.Target.Item, "predecessor"),
                    Justification.Of(request.Reason, "reason")
                ),
            cancel
        );
}
