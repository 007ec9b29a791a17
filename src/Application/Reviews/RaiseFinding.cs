namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer)]
public sealed record RaiseFinding(string? Text, Part? Part = null, string? Psf = null, string? Subtask = null)
    : AnalysisCommand;

internal sealed class RaiseFindingHandler(AnalysisWriter writer, Caller caller)
    : IRequestHandler<RaiseFinding, AnalysisView>
{
    public Task<AnalysisView> Handle(RaiseFinding request, CancellationToken cancel)
    {
        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case _)
        {
            var text = Justification.Of(request.Text, "text");
            return Reviewing.RaiseFinding(analysis, caller.Username, text, request.Part, request.Psf, request.Subtask);
        }
    }
}
