namespace Sparhawk.Application.Analyses;

public abstract record AnalysisCommand : Command, IRequest<AnalysisView>;

/// <summary>The frame of every command on an analysis: lock the case, check the version, decide, append.</summary>
internal sealed class AnalysisWriter(ICaseStore store, IModelStore models, Caller caller)
{
    public Task<AnalysisView> DecideAsync(
        Target target,
        Func<Analysis, Case, IEnumerable<AnalysisFact>> decide,
        CancellationToken cancel
    ) => DecideAsync(target, (analysis, state, _) => Task.FromResult(decide(analysis, state)), cancel);

    public async Task<AnalysisView> DecideAsync(
        Target target,
        Func<Analysis, Case, ICaseSession, Task<IEnumerable<AnalysisFact>>> decide,
        CancellationToken cancel
    )
    {
        var (after, catalog) = await store.WriteAsync(
            target.Case,
            caller.Username,
            async session =>
            {
                var state = session.Case ?? throw CaseStoreExtensions.NoCase(target.Case);
                var analysis = await session.FindAnalysisAsync(AnalysisReader.NameOf(target.Hfe))
                    ?? throw AnalysisReader.Missing(target.Hfe);
                if (target.Version is { } seen && seen != analysis.Version)
                    throw new StaleVersionException(
                        $"{analysis.Hfe} is at version {analysis.Version}, and you saw version {seen}. Nothing was changed."
                    );
                await session.AppendAsync(
                    (await decide(analysis, state, session)).Select(fact => new CaseEvent(analysis.Hfe, fact))
                );
                return ((await session.FindAnalysisAsync(analysis.Hfe))!, state.Catalog);
            },
            cancel,
            fetch: HfeName.TryOf(target.Hfe)
        );
        return AnalysisView.Of(after, await models.CatalogAsync(catalog, cancel));
    }
}
