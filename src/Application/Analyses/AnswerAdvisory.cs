namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record AnswerAdvisory(string? Text) : AnalysisCommand;

internal sealed class AnswerAdvisoryHandler(AnalysisWriter writer) : IRequestHandler<AnswerAdvisory, AnalysisView>
{
    public Task<AnalysisView> Handle(AnswerAdvisory request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) =>
                Editing.AnswerAdvisory(analysis, request.Target.Item, Justification.Of(request.Text, "text")),
            cancel
        );
}
