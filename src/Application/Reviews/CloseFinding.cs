namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer)]
public sealed record CloseFinding(string? Text = null) : AnalysisCommand;

internal sealed class CloseFindingHandler(AnalysisWriter writer, Caller caller)
    : IRequestHandler<CloseFinding, AnalysisView>
{
    public Task<AnalysisView> Handle(CloseFinding request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) =>
                Reviewing.CloseFinding(
                    analysis,
                    caller.Username,
                    request.Target.Item,
                    Justification.IfGiven(request.Text, "text")
                ),
            cancel
        );
}
