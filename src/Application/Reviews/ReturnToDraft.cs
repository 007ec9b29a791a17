namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer, Role.Manager)]
public sealed record ReturnToDraft(string? Reason) : AnalysisCommand;

internal sealed class ReturnToDraftHandler(AnalysisWriter writer) : IRequestHandler<ReturnToDraft, AnalysisView>
{
    public Task<AnalysisView> Handle(ReturnToDraft request, CancellationToken cancel)
    {
        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case state)
        {
            var reason = Justification.Of(request.Reason, "reason");
            return Reviewing.Return(analysis, reason, state.Settings.Method());
        }
    }
}
