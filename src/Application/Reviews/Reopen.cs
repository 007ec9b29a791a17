namespace Sparhawk.Application.Reviews;

/// <summary>Starts the next revision. The signed one stays in force until that is signed.</summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record Reopen(string? Reason) : AnalysisCommand;

internal sealed class ReopenHandler(AnalysisWriter writer) : IRequestHandler<Reopen, AnalysisView>
{
    public Task<AnalysisView> Handle(Reopen request, CancellationToken cancel)
    {
        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case state)
        {
            var reason = Justification.Of(request.Reason, "reason");
            return Reviewing.Reopen(analysis, reason, state.Settings.Method());
        }
    }
}
