namespace Sparhawk.Application.Reviews;

/// <summary>Takes the analysis out of every result. Its history stays, and it can be reopened.</summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record Withdraw(string? Reason) : AnalysisCommand;

internal sealed class WithdrawHandler(AnalysisWriter writer, Caller caller) : IRequestHandler<Withdraw, AnalysisView>
{
    public Task<AnalysisView> Handle(Withdraw request, CancellationToken cancel)
    {
        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case _)
        {
            var reason = Justification.Of(request.Reason, "reason");
            return Reviewing.Withdraw(analysis, reason, byManager: caller.Account.Is(Role.Manager));
        }
    }
}
