namespace Sparhawk.Application.Analyses;

public sealed record VersionSummary(int Version, int Revision, Status Status, DateTime At, double? Hep);

public sealed record Comparison(VersionSummary From, VersionSummary To, ImmutableArray<Change> Changes);

/// <summary>Without <paramref name="To"/>, against the latest version.</summary>
[Allow]
public sealed record CompareVersions(string Case, string Hfe, int? From, int? To = null) : IRequest<Comparison>;

internal sealed class CompareVersionsHandler(AnalysisReader reader) : IRequestHandler<CompareVersions, Comparison>
{
    public async Task<Comparison> Handle(CompareVersions request, CancellationToken cancel)
    {
        static VersionSummary Summary(Analysis a) => new(a.Version, a.Revision, a.Status, a.ChangedAt, a.Hep);

        var facts = await reader.FactsAsync(request.Case, request.Hfe, null, cancel);
        var from = AnalysisReader.AtVersion(
            facts,
            request.From ?? throw new BadInputException("from", "is required."),
            "from"
        );
        var to = AnalysisReader.AtVersion(facts, request.To ?? facts.Count, "to");
        return new(Summary(from), Summary(to), WorksheetChanges.Between(from.Worksheet, to.Worksheet));
    }
}
