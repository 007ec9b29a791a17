namespace Sparhawk.Application.Analyses;

/// <summary>Without a level, the table's suggestion is taken.</summary>
[Allow(Role.Analyst)]
public sealed record AssessDependence(
    bool? SameCrew,
    bool? CloseInTime,
    bool? SameLocation,
    bool? AdditionalCues,
    string? Justification
) : AnalysisCommand
{
    public DependenceLevel? Level { get; init; }

    public SecondChecker? SecondChecker { get; init; }

    /// <summary>Sequences, as TREE:SEQUENCE, in which a success breaks the dependence.</summary>
    public IReadOnlyList<string?>? ExemptSequences { get; init; }
}

internal sealed class AssessDependenceHandler(AnalysisWriter writer, ICaseStore store, IModelStore models)
    : IRequestHandler<AssessDependence, AnalysisView>
{
    public async Task<AnalysisView> Handle(AssessDependence request, CancellationToken cancel)
    {
        var answers = ReadAnswers(request);
        var named = HfeName.Of(request.Target.Item, "predecessor");
        var justification = Justification.Of(request.Justification);
        var level = Dependence.Decide(answers, request.SecondChecker, request.Level);

        var state = await store.CaseAsync(request.Target.Case, asOf: null, cancel);
        var catalog = await models.CatalogAsync(state.Catalog, cancel);
        var reader = new DependenceReader(models, prefix: "");
        var exemptSequences = await reader.ReadSequencesAsync(state, request.ExemptSequences ?? [], cancel);

        async Task<IEnumerable<AnalysisFact>> DecideAsync(Analysis analysis, ICaseSession session)
        {
            var view = await session.ViewAsync();
            var predecessor = reader.RequireKnownHfe(named, view, catalog);
            var assessment = new Assessment(predecessor, level, answers, justification)
            {
                SecondChecker = request.SecondChecker,
                ExemptSequences = exemptSequences,
            };
            return Editing.Assess(analysis, assessment, view.Analyses.Values);
        }

        return await writer.DecideAsync(
            request.Target,
            (analysis, _, session) => DecideAsync(analysis, session),
            cancel
        );
    }

    private static DependenceAnswers ReadAnswers(AssessDependence request) =>
        new DependenceAnswers(
            SameCrew: RequireAnswer(request.SameCrew, "sameCrew"),
            CloseInTime: RequireAnswer(request.CloseInTime, "closeInTime"),
            SameLocation: RequireAnswer(request.SameLocation, "sameLocation"),
            AdditionalCues: RequireAnswer(request.AdditionalCues, "additionalCues")
        );

    private static bool RequireAnswer(bool? answer, string field) =>
        answer ?? throw new BadInputException(field, "must be true or false.");
}
