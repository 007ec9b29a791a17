namespace Sparhawk.Application.Analyses;

[Allow(Role.Analyst)]
public sealed record OpenAnalysis(string? Hfe, string? Description = null, string? Edition = null) : AnalysisCommand;

internal sealed class OpenAnalysisHandler(ICaseStore store, IModelStore models, Caller caller)
    : IRequestHandler<OpenAnalysis, AnalysisView>
{
    public async Task<AnalysisView> Handle(OpenAnalysis request, CancellationToken cancel)
    {
        var (hfe, edition) = (HfeName.Of(request.Hfe), Edition.Of(request.Edition));
        if (hfe == HfeName.Unnamed)
            throw new BadInputException("hfe", "that name is reserved.");
        var catalog = await models.CatalogAsync(
            (await store.CaseAsync(request.Target.Case, null, cancel)).Catalog,
            cancel
        );
        var description = Text.Optional(request.Description, "description", Text.MaxDescription)
            ?? catalog.Find(hfe.Value)?.Description
            ?? "";
        return await store.WriteAsync(
            request.Target.Case,
            caller.Username,
            async session =>
            {
                if (await session.FindAnalysisAsync(hfe) is { } known)
                    throw new RuleException("analysis-exists", $"This case already has an analysis of {known.Hfe}.");
                var stored = await session.AppendAsync([
                    new(
                        hfe,
                        new AnalysisOpened(
                            session.Case!.Key,
                            hfe,
                            description,
                            edition.Id,
                            session.Case.Settings.Method()
                        )
                    ),
                ]);
                return AnalysisView.Of(Analysis.Evolve(null, (AnalysisFact)stored[0].Fact), catalog);
            },
            cancel
        );
    }
}
