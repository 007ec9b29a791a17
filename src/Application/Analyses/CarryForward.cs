namespace Sparhawk.Application.Analyses;

/// <summary>From an earlier edition to 2005, as a new revision.</summary>
[Allow(Role.Analyst)]
public sealed record CarryForward(string? Reason) : AnalysisCommand;

internal sealed class CarryForwardHandler(AnalysisWriter writer) : IRequestHandler<CarryForward, AnalysisView>
{
    public Task<AnalysisView> Handle(CarryForward request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, state) => Decide(request, analysis, state), cancel);

    private static IEnumerable<AnalysisFact> Decide(CarryForward request, Analysis analysis, Case state)
    {
        var reason = Justification.Of(request.Reason, "reason");
        return Editing.CarryForward(analysis, reason, state.Settings.Method());
    }
}
