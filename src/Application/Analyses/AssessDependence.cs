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
        static bool Answer(bool? value, string field) =>
            value ?? throw new BadInputException(field, "must be true or false.");

        var answers = new DependenceAnswers(
            Answer(request.SameCrew, "sameCrew"),
            Answer(request.CloseInTime, "closeInTime"),
            Answer(request.SameLocation, "sameLocation"),
            Answer(request.AdditionalCues, "additionalCues")
        );
        var (named, justification) = (
            HfeName.Of(request.Target.Item, "predecessor"),
            Justification.Of(request.Justification)
        );
        var level = Dependence.Decide(answers, request.SecondChecker, request.Level);
        var state = await store.CaseAsync(request.Target.Case, null, cancel);
        var catalog = await models.CatalogAsync(state.Catalog, cancel);
        var exempt = await SequencesAsync(state, request.ExemptSequences ?? [], cancel);

        return await writer.DecideAsync(
            request.Target,
            async (analysis, _, session) =>
            {
                // A mistyped name would be accepted and then change no cut set, so it must be an HFE that the case knows.
                var view = await session.ViewAsync();
                var predecessor = view.Analyses.GetValueOrDefault(named)?.Hfe
                    ?? (catalog.Find(named.Value) is { } known ? view.HfeOf(known) : null)
                    ?? throw new BadInputException(
                        "predecessor",
                        $"{named} is not an HFE of this case. Open an analysis of it first, or check the name.",
                        "unknown-predecessor"
                    );
                return Editing.Assess(
                    analysis,
                    new(predecessor, level, answers, justification)
                    {
                        SecondChecker = request.SecondChecker,
                        ExemptSequences = exempt,
                    },
                    view.Analyses.Values
                );
            },
            cancel
        );
    }

    private async Task<ImmutableArray<string>> SequencesAsync(
        Case state,
        IReadOnlyList<string?> names,
        CancellationToken cancel
    )
    {
        if (names.Count == 0)
            return [];
        var known = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var list in state.Lists)
            known.UnionWith((await models.ListAsync(list, cancel)).List.Groups.Select(group => group.Name));
        return
        [
            .. names
                .Select(
                    (name, i) =>
                        known.TryGetValue(name?.Trim() ?? "", out var spelled)
                            ? spelled
                            : throw new BadInputException(
                                $"exemptSequences[{i}]",
                                $"no list of this case has a sequence {Text.Quote(name)}."
                            )
                )
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
    }
}
