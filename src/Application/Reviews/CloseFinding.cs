namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer)]
public sealed record CloseFinding(string? Text = null) : AnalysisCommand;

internal sealed class CloseFindingHandler(AnalysisWriter writer, Caller caller)
    : IRequestHandler<CloseFinding, AnalysisView>
{
    public Task<AnalysisView> Handle(CloseFinding request, CancellationToken cancel)
    {
        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case _)
        {
            var text = Justification.IfGiven(request.Text, "text");
            var findingId = request.Target.Item;
            return Reviewing.CloseFinding(analysis, caller.Username, findingId, text);
        }
    }
}
