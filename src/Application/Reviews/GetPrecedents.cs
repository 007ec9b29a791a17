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
        var hfe = AnalysisReader.NameOf(request.Hfe);
        var part = Kebab.ParseOptional<Part>(request.Part, "part");

        var sameHfe = await OfSameHfeAsync(hfe, request.Case, part, request.Psf, cancel);
        var otherHfes = await OfOtherHfesAsync(hfe, part, request.Psf, cancel);
        return new Precedents(sameHfe, otherHfes);
    }

    private async Task<ImmutableArray<RatingHit>> OfSameHfeAsync(
        HfeName hfe,
        string ownCase,
        Part? part,
        string? psf,
        CancellationToken cancel
    )
    {
        // One more than is shown, since the case that asks may be among them.
        var signed = await queries.AnalysesOfAsync(hfe, signedOnly: true, most: Shown + 1, cancel);
        var inOtherCases = signed.Where(found => !found.Case.Key.Equals(ownCase, StringComparison.OrdinalIgnoreCase));

        var hits = inOtherCases.SelectMany(found => SignedHits(found.Case, found.Analysis));
        return [.. hits.Where(IsAskedFor)];

        bool IsAskedFor(RatingHit hit) => (part is null || hit.Part == part) && (psf is null || hit.Psf == psf);
    }

    private async Task<ImmutableArray<RatingHit>> OfOtherHfesAsync(
        HfeName hfe,
        Part? part,
        string? psf,
        CancellationToken cancel
    )
    {
        // More than is shown, since the search cannot leave out this HFE's own ratings.
        var window = new Window(Skip: 0, Take: 3 * Shown);
        var filter = new RatingFilter(Part: part, Psf: psf, Status: Status.Signed);

        var latest = await queries.SearchAsync(filter, window, cancel);
        return [.. latest.Items.Where(hit => hit.Hfe != hfe).Take(Shown)];
    }

    private static IEnumerable<RatingHit> SignedHits(Case state, Analysis analysis)
    {
        var ratings = analysis.Signed!.Worksheet.DecidingRatings();
        return ratings.Select(rating => new RatingHit(
            Case: state.Key,
            Plant: state.Details.Plant,
            Hfe: analysis.Hfe,
            Subtask: rating.Subtask,
            Part: rating.Part,
            Psf: rating.Psf,
            Level: rating.Level,
            Justification: rating.Justification?.Value,
            By: rating.By,
            At: rating.At,
            Status: Status.Signed
        ));
    }
}
