namespace Sparhawk.Application.Reviews;

/// <summary>Starts the next revision. The signed one stays in force until that is signed.</summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record Reopen(string? Reason) : AnalysisCommand;

internal sealed class ReopenHandler(AnalysisWriter writer) : IRequestHandler<Reopen, AnalysisView>
{
    public Task<AnalysisView> Handle(Reopen request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, state) =>
                Reviewing.Reopen(analysis, Justification.Of(request.Reason, "reason"), state.Settings.Method()),
            cancel
        );
}
