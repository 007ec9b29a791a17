namespace Sparhawk.Domain.Analyses;

/// <summary>A rating as a user sends it. What is left out is kept, as long as the level stays the same.</summary>
public sealed record RatingInput(Part? Part, string? Psf, string? Level)
{
    public string? Justification { get; init; }

    public double? Multiplier { get; init; }

    public IReadOnlyList<Evidence?>? Evidence { get; init; }

    /// <summary>Removes the justification, which leaving it out would keep.</summary>
    public bool ClearJustification { get; init; }
}

/// <summary>The analyst's decisions. Each gives the events that follow, and none where nothing would change.</summary>
public static class Editing
{
    public const int MostSubtasks = 20;

    public static IEnumerable<AnalysisFact> Describe(Analysis analysis, string description) =>
        Draft(analysis).Description == description ? [] : [new AnalysisDescribed(description)];

    public static IEnumerable<AnalysisFact> Categorize(
        Analysis analysis,
        IReadOnlyList<Part>? parts,
        Mode? mode,
        string? edition,
        Justification? justification,
        bool? preInitiator
    )
    {
        var sheet = Draft(analysis);
        ImmutableArray<Part> modeled = [.. (parts ?? Enum.GetValues<Part>()).Distinct().Order()];
        if (modeled.IsEmpty)
            throw new BadInputException("parts", "needs diagnosis, action or both.");
        if (modeled.Length == 1 && justification is null)
            throw new BadInputException(
                "justification",
                "leaving out a part needs a justification (2011 guidance §2)."
            );
        var method = Edition.Of(edition ?? sheet.Edition);
        if (method.Id != sheet.Edition && !sheet.Ratings.IsEmpty)
            throw new RuleException(
                "edition-has-ratings",
                "The edition cannot change once there are ratings. Carry the analysis forward instead."
            );
        var fact = new Categorized(
            modeled,
            method.RequireMode(mode ?? sheet.Category?.Mode ?? Mode.AtPower),
            method.Id,
            justification,
            preInitiator ?? sheet.Category?.PreInitiator ?? false
        );
        return Json.Same(sheet, sheet.Apply(fact)) ? [] : [fact];
    }

    public static IEnumerable<AnalysisFact> RecordTiming(Analysis analysis, Timing? timing, Justification? basis) =>
        Draft(analysis).Timing == timing && basis is null ? [] : [new TimingRecorded(timing, basis)];

    public static IEnumerable<AnalysisFact> Rate(
        Analysis analysis,
        IReadOnlyList<RatingInput?> inputs,
        string? subtask,
        bool restNominal
    ) => Rate(Draft(analysis), inputs, subtask, restNominal);

    /// <summary>Also serves what-ifs, which try ratings on a worksheet in any status.</summary>
    public static ImmutableArray<AnalysisFact> Rate(
        Worksheet sheet,
        IReadOnlyList<RatingInput?> inputs,
        string? subtask,
        bool restNominal
    )
    {
        var category = Categorized(sheet);
        if (subtask is not null && sheet.Subtasks.All(s => s.Id != subtask))
            throw new BadInputException("subtask", $"there is no subtask {Text.Quote(subtask)}.");

        var wanted = new List<Rating>();
        foreach (var (input, field) in inputs.Select((input, i) => (input, $"ratings[{i}]")))
        {
            var rating = Read(
                sheet,
                category,
                input ?? throw new BadInputException(field, "must be a rating."),
                subtask,
                field
            );
            if (wanted.Any(other => other.Is(rating.Part, rating.Psf, subtask)))
                throw new BadInputException(
                    $"{field}.psf",
                    $"{rating.Part.Id()} {rating.Psf} is rated twice in this request."
                );
            wanted.Add(rating);
        }
        if (restNominal)
        {
            wanted.AddRange([
                .. sheet
                    .Slots(subtask)
                    .Where(slot =>
                        slot.Rating is null && !wanted.Any(rating => rating.Is(slot.Part, slot.Psf.Id, subtask))
                    )
                    .Select(slot => new Rating(slot.Part, slot.Psf.Id, slot.Psf.NominalLevel) { Subtask = subtask }),
            ]);
        }
        return
        [
            .. wanted
                .Where(rating => !rating.SaysTheSameAs(sheet.RatingOf(rating.Part, rating.Psf, subtask)))
                .Select(PsfRated.From),
        ];
    }

    /// <param name="others">The case's analyses, for the cycle check.</param>
    public static IEnumerable<AnalysisFact> Assess(
        Analysis analysis,
        Assessment assessment,
        IEnumerable<Analysis> others
    )
    {
        var sheet = Draft(analysis);
        RefuseCycle(analysis.Hfe, assessment.Predecessor, others);
        List<AnalysisFact> facts = Json.Same(sheet.DependenceOn(assessment.Predecessor), assessment)
            ? []
            : [DependenceAssessed.From(assessment)];
        if (sheet.DependenceOn(HfeName.Unnamed) is not null)
            facts.Add(new DependenceRemoved(HfeName.Unnamed, assessment.Justification));
        return facts;
    }

    public static void RefuseCycle(HfeName later, HfeName predecessor, IEnumerable<Analysis> analyses)
    {
        if (DependenceGraph.CycleThrough(later, predecessor, analyses) is not { } cycle)
            return;
        throw new RuleException(
            "dependence-cycle",
            later == predecessor
                ? $"{later} cannot depend on itself."
                : $"That would close a cycle, in which each follows the next: {string.Join(" → ", cycle)}. Signed revisions count until they are replaced."
        );
    }

    public static IEnumerable<AnalysisFact> RemoveDependence(
        Analysis analysis,
        HfeName predecessor,
        Justification reason
    ) =>
        [
            new DependenceRemoved(
                (
                    Draft(analysis).DependenceOn(predecessor)
                    ?? throw new NotFoundException($"dependence on {predecessor}")
                ).Predecessor,
                reason
            ),
        ];

    public static IEnumerable<AnalysisFact> WaiveFloor(Analysis analysis, Justification? justification) =>
        Draft(analysis).FloorWaiver == justification
            ? []
            : [justification is null ? new FloorRestored() : new FloorWaived(justification)];

    public static IEnumerable<AnalysisFact> AnswerAdvisory(Analysis analysis, string id, Justification text)
    {
        var advisory = Advisories.For(Draft(analysis)).FirstOrDefault(a => a.Id == id)
            ?? throw new NotFoundException($"advisory {Text.Quote(id)}");
        return advisory.Answer?.Text == text ? [] : [new AdvisoryAnswered(id, text)];
    }

    public static IEnumerable<AnalysisFact> DefineSubtasks(Analysis analysis, ImmutableArray<Subtask> subtasks)
    {
        var sheet = Draft(analysis);
        Categorized(sheet);
        CheckSubtasks(subtasks);
        if (subtasks.IsEmpty && sheet.Adoption is not null)
            throw new RuleException(
                "aggregate-in-use",
                "The HEP comes from these subtasks. Go back to the whole HFE before removing them."
            );
        return sheet.Subtasks.SequenceEqual(subtasks) ? [] : [new SubtasksDefined(subtasks)];
    }

    public static void CheckSubtasks(ImmutableArray<Subtask> subtasks)
    {
        if (subtasks.Length > MostSubtasks)
            throw new BadInputException("subtasks", $"the limit is {MostSubtasks}.");
        foreach (var (i, subtask) in subtasks.Index())
        {
            if (subtask.Id.Length is 0 or > 40 || !subtask.Id.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_'))
                throw new BadInputException(
                    $"subtasks[{i}].id",
                    "must be up to 40 letters, digits, hyphens and underscores."
                );
            if (subtasks.Take(i).Any(other => other.Id == subtask.Id))
                throw new BadInputException($"subtasks[{i}].id", $"{subtask.Id} is used twice.");
            if (!(subtask.Start >= 0 && subtask.End > subtask.Start && subtask.End <= 1e6))
                throw new BadInputException(
                    $"subtasks[{i}].end",
                    "a subtask runs from 0 or later to a later minute, at most 1,000,000."
                );
            if (i > 0 && subtask.Start < subtasks[i - 1].Start)
                throw new BadInputException($"subtasks[{i}].start", "subtasks go in the order of their start.");
        }
    }

    public static IEnumerable<AnalysisFact> Adopt(Analysis analysis, Adoption? adoption)
    {
        var sheet = Draft(analysis);
        if (adoption is not null && sheet.Subtasks.IsEmpty)
            throw new RuleException("no-subtasks", "Define subtasks before adopting an aggregate of them.");
        return sheet.Adoption == adoption
            ? []
            :
            [
                adoption is null
                    ? new AggregateDropped()
                    : new AggregateAdopted(adoption.Aggregate, adoption.Justification),
            ];
    }

    public static IEnumerable<AnalysisFact> CarryForward(
        Analysis analysis,
        Justification reason,
        MethodSettings settings
    )
    {
        analysis.Require("be carried forward", Status.Draft, Status.Signed);
        var sheet = analysis.Worksheet;
        if (sheet.Edition == SparH2005.Id)
            throw new RuleException("current-edition", "The analysis already uses SPAR-H 2005.");
        var mapped = sheet
            .Ratings.Select(rating =>
                (Rating: rating, To: EditionMap.Counterparts(sheet.Edition, rating.Psf, rating.Level))
            )
            .ToList();
        var alreadyReopened = analysis is { Status: Status.Draft, Signed: not null };
        return
        [
            .. analysis.Status == Status.Signed ? Reviewing.Reopen(analysis, reason, settings) : [],
            new CarriedForward(
                sheet.Edition,
                SparH2005.Id,
                analysis.Revision + (alreadyReopened ? 0 : 1),
                [
                    .. mapped
                        .Where(m => m.To.IsEmpty)
                        .Select(m =>
                            $"{WorksheetChanges.Place(m.Rating.Part, m.Rating.Psf, m.Rating.Subtask)} ({m.Rating.Level})"
                        ),
                ],
                reason
            ),
            .. mapped.SelectMany(m =>
                m.To.Select(to =>
                    PsfRated.From(m.Rating with { Psf = to.Psf, Level = to.Level }) with
                    {
                        Origin = Origin.CarryForward,
                    }
                )
            ),
        ];
    }

    private static Worksheet Draft(Analysis analysis) => analysis.Require("be edited", Status.Draft).Worksheet;

    private static Category Categorized(Worksheet sheet) =>
        sheet.Category
        ?? throw new RuleException("not-categorized", "Categorize the HFE first, as diagnosis, action or both.");

    private static Rating Read(Worksheet sheet, Category category, RatingInput input, string? subtask, string field)
    {
        var part = input.Part ?? throw new BadInputException($"{field}.part", "must be diagnosis or action.");
        var choice = sheet.Method().Choose(part, category.Mode, input.Psf, input.Level, input.Multiplier, $"{field}.");
        if (!category.Parts.Contains(part))
            throw new BadInputException(
                $"{field}.part",
                $"{part.Id()} is not modeled in this analysis.",
                "part-not-modeled"
            );
        if (input.Evidence?.Count > Evidence.MostPerRating)
            throw new BadInputException($"{field}.evidence", $"the limit is {Evidence.MostPerRating} items.");
        var kept = sheet.RatingOf(part, choice.Psf, subtask) is { } old && old.Level == choice.Level ? old : null;
        return new(part, choice.Psf, choice.Level)
        {
            Subtask = subtask,
            Multiplier = choice.Multiplier ?? kept?.Multiplier,
            Justification = Justification.IfGiven(input.Justification, $"{field}.justification")
                ?? (input.ClearJustification ? null : kept?.Justification),
            Evidence = input.Evidence is null
                ? kept?.Evidence ?? []
                :
                [
                    .. input.Evidence.Select(
                        (item, i) => Evidence.Of(item?.Reference, item?.Url, $"{field}.evidence[{i}]")
                    ),
                ],
        };
    }
}
