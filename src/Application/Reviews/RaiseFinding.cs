namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer)]
public sealed record RaiseFinding(string? Text, Part? Part = null, string? Psf = null, string? Subtask = null)
    : AnalysisCommand;

internal sealed class RaiseFindingHandler(AnalysisWriter writer, Caller caller)
    : IRequestHandler<RaiseFinding, AnalysisView>
{
    public Task<AnalysisView> Handle(RaiseFinding request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) =>
                Reviewing.RaiseFinding(
                    analysis,
                    caller.Username,
                    Justification.Of(request.Text, "text"),
                    request.Part,
                    request.Psf,
                    request.Subtask
                ),
            cancel
        );
}
