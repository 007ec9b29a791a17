namespace Sparhawk.Application.Reviews;

[Allow(Role.Reviewer)]
public sealed record Review(string? Statement) : AnalysisCommand;

internal sealed class ReviewHandler(AnalysisWriter writer, Caller caller) : IRequestHandler<Review, AnalysisView>
{
    public Task<AnalysisView> Handle(Review request, CancellationToken cancel) =>
        request.Target.Version is null
            ? throw new VersionRequiredException()
            : writer.DecideAsync(
                request.Target,
                (analysis, _) =>
                    Reviewing.Review(analysis, caller.Username, Justification.Of(request.Statement, "statement")),
                cancel
            );
}
