namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record AnswerAdvisory(string? Text) : AnalysisCommand;

internal sealed class AnswerAdvisoryHandler(AnalysisWriter writer) : IRequestHandler<AnswerAdvisory, AnalysisView>
{
    public Task<AnalysisView> Handle(AnswerAdvisory request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Decide(request, analysis), cancel);

    private static IEnumerable<AnalysisFact> Decide(AnswerAdvisory request, Analysis analysis)
    {
        var text = Justification.Of(request.Text, "text");
        return Editing.AnswerAdvisory(analysis, id: request.Target.Item, text);
    }
}
