namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer, Role.Manager)]
public sealed record ReturnToDraft(string? Reason) : AnalysisCommand;

internal sealed class ReturnToDraftHandler(AnalysisWriter writer) : IRequestHandler<ReturnToDraft, AnalysisView>
{
    public Task<AnalysisView> Handle(ReturnToDraft request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, state) =>
                Reviewing.Return(analysis, Justification.Of(request.Reason, "reason"), state.Settings.Method()),
            cancel
        );
}
