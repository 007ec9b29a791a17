namespace Sparhawk.Application.Reviews;

public sealed record HepPoint(DateTime At, string By, string Cause, string? Justification, double Hep, bool SignOff);

public sealed record HfeInCase(
    string Case,
    string Plant,
    CaseKind Kind,
    Status Status,
    string Edition,
    double? Hep,
    double? SignedHep,
    ImmutableArray<HepPoint> History
);

public sealed record SpreadRating(string Case, string Level, string By, string? Justification, bool Outlier);

public sealed record PsfSpread(Part Part, string Psf, string Name, ImmutableArray<SpreadRating> Ratings);

public sealed record HfeOverview(HfeName Hfe, ImmutableArray<HfeInCase> Cases, ImmutableArray<PsfSpread> Spread);

/// <summary>One HFE in the newest 200 cases that analyse it: its HEP over time in each, and how far their ratings agree.</summary>
[Allow]
public sealed record GetHfe(string Hfe) : IRequest<HfeOverview>;

internal sealed class GetHfeHandler(IReviewQueries queries, AnalysisReader reader)
    : IRequestHandler<GetHfe, HfeOverview>
{
    public async Task<HfeOverview> Handle(GetHfe request, CancellationToken cancel)
    {
        var found = HfeName.TryOf(request.Hfe) is { } name
            ? await queries.AnalysesOfAsync(name, signedOnly: false, 200, cancel)
            : [];
        if (found.Count == 0)
            throw new NotFoundException($"analysis of {Text.Quote(request.Hfe)} in any case");
        var cases = new List<HfeInCase>();
        foreach (var (state, analysis) in found)
        {
            cases.Add(
                new(
                    state.Key,
                    state.Details.Plant,
                    state.Details.Kind,
                    analysis.Status,
                    analysis.Worksheet.Edition,
                    analysis.Hep,
                    analysis.Signed?.Hep,
                    [.. Points(await reader.FactsAsync(state.Key, request.Hfe, null, cancel))]
                )
            );
        }

        var comparable = found
            .Select(f => f.Analysis)
            .Where(a => a.Status != Status.Withdrawn && a.Worksheet is { Edition: not AspHra1995.Id, Adoption: null })
            .ToList();
        var spread =
            from part in Enum.GetValues<Part>()
            from psf in Edition.Current.Psfs
            let rated = comparable
                .Where(a => a.Worksheet.Category?.Parts.Contains(part) == true)
                .Select(a => (a.Case, Rating: a.Worksheet.RatingOf(part, psf.Id)))
                .Where(pair => pair.Rating is not null)
                .ToList()
            where rated.Count > 0
            let outliers = Sensitivity.Outliers(psf, part, [.. rated.Select(pair => pair.Rating!.Level)])
            select new PsfSpread(
                part,
                psf.Id,
                psf.Name,
                [
                    .. rated.Select(
                        (pair, i) =>
                            new SpreadRating(
                                pair.Case,
                                pair.Rating!.Level,
                                pair.Rating.By,
                                pair.Rating.Justification?.Value,
                                outliers[i]
                            )
                    ),
                ]
            );
        return new(found[0].Analysis.Hfe, [.. cases], [.. spread]);
    }

    private static IEnumerable<HepPoint> Points(IReadOnlyList<AnalysisFact> facts)
    {
        (Analysis? state, double? shown) = (null, null);
        foreach (var (i, fact) in facts.Index())
        {
            state = Analysis.Evolve(state, fact);
            var midImport = fact.Origin is not null && i + 1 < facts.Count && facts[i + 1].Origin == fact.Origin;
            if (midImport || state.Hep is not { } hep || (hep == shown && fact is not SignedOff))
                continue;
            shown = hep;
            var cause = fact.Origin switch
            {
                Origin.Import => "Imported",
                Origin.BaseCase => "Copied from the base case",
                _ => fact.Describe(),
            };
            yield return new(fact.At, fact.By, cause, fact.Origin is null ? fact.Why() : null, hep, fact is SignedOff);
        }
    }
}
