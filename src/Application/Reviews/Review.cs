namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer)]
public sealed record Review(string? Statement) : AnalysisCommand;

internal sealed class ReviewHandler(AnalysisWriter writer, Caller caller) : IRequestHandler<Review, AnalysisView>
{
    public Task<AnalysisView> Handle(Review request, CancellationToken cancel)
    {
        if (request.Target.Version is null)
            throw new VersionRequiredException();

        return writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case _)
        {
            var statement = Justification.Of(request.Statement, "statement");
            return Reviewing.Review(analysis, caller.Username, statement);
        }
    }
}
