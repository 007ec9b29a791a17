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
        var facts = await reader.FactsAsync(request.Case, request.Hfe, asOf: null, cancel);
        var fromVersion = request.From ?? throw new BadInputException("from", "is required.");
        var toVersion = request.To ?? facts.Count;

        var from = AnalysisReader.AtVersion(facts, fromVersion, field: "from");
        var to = AnalysisReader.AtVersion(facts, toVersion, field: "to");
        var changes = WorksheetChanges.Between(from.Worksheet, to.Worksheet);
        return new Comparison(Summarize(from), Summarize(to), changes);
    }

    private static VersionSummary Summarize(Analysis analysis) =>
        new VersionSummary(
            Version: analysis.Version,
            Revision: analysis.Revision,
            Status: analysis.Status,
            At: analysis.ChangedAt,
            Hep: analysis.Hep
        );
}
