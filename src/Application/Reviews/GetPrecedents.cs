namespace Sparhawk.Application.Reviews;

public sealed record Precedents(ImmutableArray<RatingHit> SameHfe, ImmutableArray<RatingHit> OtherHfes);

/// <summary>How a PSF was rated in other signed analyses: of this HFE, and the latest of others.</summary>
[Allow]
public sealed record GetPrecedents(string Case, string Hfe, string? Part = null, string? Psf = null)
    : IRequest<Precedents>;

internal sealed class GetPrecedentsHandler(IReviewQueries queries) : IRequestHandler<GetPrecedents, Precedents>
{
    private const int Shown = 10;

    public async Task<Precedents> Handle(GetPrecedents request, CancellationToken cancel)
    {
        var (hfe, part) = (AnalysisReader.NameOf(request.Hfe), Kebab.ParseOptional<Part>(request.Part, "part"));
        var same =
            from other in await queries.AnalysesOfAsync(hfe, signedOnly: true, Shown + 1, cancel)
            where !other.Case.Key.Equals(request.Case, StringComparison.OrdinalIgnoreCase)
            from rating in other.Analysis.Signed!.Worksheet.DecidingRatings()
            where (part is null || rating.Part == part) && (request.Psf is null || rating.Psf == request.Psf)
            select new RatingHit(
                other.Case.Key,
                other.Case.Details.Plant,
                other.Analysis.Hfe,
                rating.Subtask,
                rating.Part,
                rating.Psf,
                rating.Level,
                rating.Justification?.Value,
                rating.By,
                rating.At,
                Status.Signed
            );
        var others = await queries.SearchAsync(
            new(Part: part, Psf: request.Psf, Status: Status.Signed),
            new(0, 3 * Shown),
            cancel
        );
        return new([.. same], [.. others.Items.Where(hit => hit.Hfe != hfe).Take(Shown)]);
    }
}
