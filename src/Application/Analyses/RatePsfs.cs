namespace Sparhawk.Application.Analyses;

/// <summary>All or nothing, with one event for each rating that changes.</summary>
/// <param name="RestNominal">Marks every PSF that is still unrated as not a performance driver.</param>
[Allow(Role.Analyst)]
public sealed record RatePsfs(IReadOnlyList<RatingInput?>? Ratings, string? Subtask = null, bool RestNominal = false)
    : AnalysisCommand;

internal sealed class RatePsfsHandler(AnalysisWriter writer) : IRequestHandler<RatePsfs, AnalysisView>
{
    public Task<AnalysisView> Handle(RatePsfs request, CancellationToken cancel)
    {
        if (request.Ratings is null && !request.RestNominal)
            throw new BadInputException("ratings", "is required.");

        var ratings = request.Ratings ?? [];
        return writer.DecideAsync(
            request.Target,
            (analysis, _) => Editing.Rate(analysis, ratings, request.Subtask, request.RestNominal),
            cancel
        );
    }
}
