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
        var exemptSequences = await ReadSequencesAsync(state, request.ExemptSequences ?? [], cancel);

        async Task<IEnumerable<AnalysisFact>> DecideAsync(Analysis analysis, ICaseSession session)
        {
            var view = await session.ViewAsync();
            var predecessor = RequireKnownHfe(named, view, catalog);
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

    // A mistyped name would be accepted and then change no cut set, so it must be an HFE that the case knows.
    private static HfeName RequireKnownHfe(HfeName named, CaseView view, Catalog catalog)
    {
        if (view.Analyses.TryGetValue(named, out var analysis))
            return analysis.Hfe;

        var basicEvent = catalog.Find(named.Value);
        var hfe = basicEvent is null ? null : view.HfeOf(basicEvent);
        if (hfe is null)
        {
            throw new BadInputException(
                "predecessor",
                $"{named} is not an HFE of this case. Open an analysis of it first, or check the name.",
                code: "unknown-predecessor"
            );
        }

        return hfe;
    }

    /// <summary>The named sequences as the case's lists spell them, each once and in order.</summary>
    private async Task<ImmutableArray<string>> ReadSequencesAsync(
        Case state,
        IReadOnlyList<string?> names,
        CancellationToken cancel
    )
    {
        if (names.Count == 0)
            return [];

        var known = await KnownSequencesAsync(state, cancel);
        var sequences = new List<string>();
        foreach (var (index, name) in names.Index())
        {
            var trimmed = name?.Trim() ?? "";
            if (!known.TryGetValue(trimmed, out var asSpelledInList))
            {
                throw new BadInputException(
                    $"exemptSequences[{index}]",
                    $"no list of this case has a sequence {Text.Quote(name)}."
                );
            }

            sequences.Add(asSpelledInList);
        }

        return [.. sequences.Distinct().Order(StringComparer.Ordinal)];
    }

    private async Task<HashSet<string>> KnownSequencesAsync(Case state, CancellationToken cancel)
    {
        var known = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var revision in state.Lists)
        {
            var stored = await models.ListAsync(revision, cancel);
            known.UnionWith(stored.List.Groups.Select(group => group.Name));
        }

        return known;
    }
}
