using System.Text.Json.Serialization;

namespace Sparhawk.Application.Analyses;

public sealed record DependenceView(
    HfeName Predecessor,
    DependenceLevel Level,
    double? ConditionalHep,
    DependenceLevel? SuggestedLevel,
    bool? SameCrew,
    bool? CloseInTime,
    bool? SameLocation,
    bool? AdditionalCues,
    SecondChecker? SecondChecker,
    ImmutableArray<string> ExemptSequences,
    Justification? Justification
);

public sealed record SubtaskView(
    string Id,
    string Name,
    double Start,
    double End,
    double Hep,
    HepResult Calculation,
    ImmutableArray<Rating> Ratings
);

public sealed record AggregateView(
    Aggregate Aggregate,
    double Hep,
    HepResult Calculation,
    ImmutableArray<string> HiddenFailures
);

public sealed record SignOffView(
    int Revision,
    int Version,
    double Hep,
    Remark Review,
    Remark Signature,
    string? ContentHash,
    string? KeyFingerprint
);

/// <summary>An analysis as the API and the pages show it.</summary>
public sealed class AnalysisView(Analysis state, double? importedHep)
{
    [JsonIgnore]
    public Analysis State => state;

    [JsonIgnore]
    public Worksheet Sheet => state.Worksheet;

    public string Case => state.Case;

    public HfeName Hfe => state.Hfe;

    public string Description => Sheet.Description;

    public Status Status => state.Status;

    public DateTime StatusSince => state.StatusSince;

    public DateTime ChangedAt => state.ChangedAt;

    public int Version => state.Version;

    public int Revision => state.Revision;

    public double? Hep => state.Hep;

    public double? SignedHep => state.Signed?.Hep;

    public double? ImportedHep => importedHep;

    /// <summary>The HEP on the imported worksheet, which is the conditional one if that worksheet is dependent.</summary>
    public double? StoredHep => state.Imported?.StoredHep?.Value;

    public string? ImportedNotes => state.Imported?.Notes;

    public string? ImportProblem => state.Imported?.Unreadable;

    public string Edition => Sheet.Edition;

    public MethodSettings Settings => Sheet.Settings;

    public Category? Category => Sheet.Category;

    public HepResult? Calculation => field ??= Sheet.Quantify();

    public Uncertainty? Uncertainty => Hep is { } hep ? Uncertainty.Of(hep) : null;

    public ImmutableArray<Rating> Ratings => RatingsOf(null);

    public Timing? Timing => Sheet.Timing;

    public ImmutableArray<TimeSuggestion> TimeSuggestions =>
        Sheet.Edition == AspHra1995.Id ? [] : Timing?.Suggest(Category?.Parts ?? []) ?? [];

    public ImmutableArray<DependenceView> Dependences =>
        [
            .. Sheet.Dependences.Select(d => new DependenceView(
                d.Predecessor,
                d.Level,
                Hep is { } hep ? Numbers.Clean(d.Level.Conditional(hep)) : null,
                d.Answers?.Suggested(),
                d.Answers?.SameCrew,
                d.Answers?.CloseInTime,
                d.Answers?.SameLocation,
                d.Answers?.AdditionalCues,
                d.SecondChecker,
                d.ExemptSequences,
                d.Justification
            )),
        ];

    public Justification? FloorWaiver => Sheet.FloorWaiver;

    public ImmutableArray<SubtaskView> Subtasks =>
        [
            .. from s in Sheet.Subtasks
            let result = Sheet.QuantifySheet(s.Id)
            select new SubtaskView(s.Id, s.Name, s.Start, s.End, result.Hep, result, RatingsOf(s.Id)),
        ];

    public ImmutableArray<AggregateView> Aggregates =>
        Sheet.Subtasks.IsEmpty
            ? []
            :
            [
                .. from aggregate in Enum.GetValues<Aggregate>()
                let result = Sheet.QuantifyAggregate(aggregate)
                select new AggregateView(
                    aggregate,
                    result.Hep,
                    result,
                    [.. Sheet.FailuresHiddenBy(aggregate).Select(subtask => subtask.Name)]
                ),
            ];

    public Adoption? Adoption => Sheet.Adoption;

    public ImmutableArray<Advisory> Advisories => Domain.Analyses.Advisories.For(Sheet, Calculation);

    /// <summary>What must be done before it can be submitted.</summary>
    public ImmutableArray<string> Gaps => [.. Sheet.Gaps()];

    public ImmutableArray<Finding> Findings => state.Findings;

    public ImmutableArray<string> Contributors => state.Contributors;

    public string? Assignee => state.Assignee;

    public Remark? Review => state.Review;

    public Remark? Return => state.Return;

    public int? LastReviewVersion => state.LastReviewVersion;

    /// <summary>The revision in force, which is an earlier one while this is being revised.</summary>
    public SignOffView? SignOff =>
        state.Signed is { } s
            ? new(
                s.Revision,
                s.Version,
                s.Hep,
                s.Review,
                s.Signature,
                s.Seal?.ContentHash,
                s.Seal?.AsSeal().Fingerprint()
            )
            : null;

    public static AnalysisView Of(Analysis analysis, Catalog catalog) =>
        new(analysis, catalog.Find(analysis.Hfe.Value)?.Probability);

    private ImmutableArray<Rating> RatingsOf(string? subtask) =>
        [.. Sheet.Slots(subtask).Select(slot => slot.Rating).OfType<Rating>()];
}
