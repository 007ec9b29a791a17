namespace Sparhawk.Application.Reviews;

[Allow(Role.Analyst, Role.Reviewer)]
public sealed record AnswerFinding(string? Text) : AnalysisCommand;

internal sealed class AnswerFindingHandler(AnalysisWriter writer) : IRequestHandler<AnswerFinding, AnalysisView>
{
    public Task<AnalysisView> Handle(AnswerFinding request, CancellationToken cancel)
    {
        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case _)
        {
            var text = Justification.Of(request.Text, "text");
            var findingId = request.Target.Item;
            return Reviewing.AnswerFinding(analysis, findingId, text);
        }
    }
}
