namespace Sparhawk.Application.Analyses;

internal sealed class AnalysisReader(ICaseStore store, IModelStore models)
{
    public static NotFoundException Missing(string hfe, string? asOf = null) =>
        new($"analysis of {Text.Quote(hfe)} in this case{CaseStoreExtensions.Then(asOf)}");

    public static HfeName NameOf(string hfe) => HfeName.TryOf(hfe) ?? throw Missing(hfe);

    public static Analysis AtVersion(IReadOnlyList<AnalysisFact> facts, int version, string field) =>
        version < 1 ? throw new BadInputException(field, "must be 1 or more.")
        : version > facts.Count
            ? throw new NotFoundException($"version {version} of this analysis, whose latest is {facts.Count}")
        : Analysis.Replay(facts.Take(version))!;

    public async Task<IReadOnlyList<AnalysisFact>> FactsAsync(
        string caseKey,
        string hfe,
        string? asOf,
        CancellationToken cancel
    ) =>
        await store.ReadStreamAsync(caseKey, NameOf(hfe), Instants.Parse(asOf), cancel) is { Count: > 0 } facts
            ? [.. facts.Cast<AnalysisFact>()]
            : throw Missing(hfe, asOf);

    public async Task<AnalysisView> ViewAsync(
        string caseKey,
        string hfe,
        int? version,
        string? asOf,
        CancellationToken cancel
    )
    {
        var (moment, analysis) = (Instants.Parse(asOf), default(Analysis));
        if (version is null && moment is null)
            analysis = await store.FindAnalysisAsync(caseKey, NameOf(hfe), cancel) ?? throw Missing(hfe);
        else
        {
            var facts = await FactsAsync(caseKey, hfe, asOf, cancel);
            analysis = AtVersion(facts, version ?? facts.Count, "version");
        }
        // An import's own event follows those of its worksheets, so a version is shown beside the latest imported value.
        var state = await store.CaseAsync(caseKey, moment, cancel);
        return AnalysisView.Of(analysis, await models.CatalogAsync(state.Catalog, cancel));
    }
}
