namespace Sparhawk.Application.Reviews;

[Allow(Role.Analyst, Role.Reviewer)]
public sealed record AnswerFinding(string? Text) : AnalysisCommand;

internal sealed class AnswerFindingHandler(AnalysisWriter writer) : IRequestHandler<AnswerFinding, AnalysisView>
{
    public Task<AnalysisView> Handle(AnswerFinding request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) =>
                Reviewing.AnswerFinding(analysis, request.Target.Item, Justification.Of(request.Text, "text")),
            cancel
        );
}
