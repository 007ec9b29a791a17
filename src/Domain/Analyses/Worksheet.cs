namespace Sparhawk.Domain.Analyses;

/// <summary>Step 1: which parts are modeled. An imported category has no justification.</summary>
public sealed record Category(
    ImmutableArray<Part> Parts,
    Mode Mode,
    Justification? Justification = null,
    bool PreInitiator = false
);

/// <summary>A document reference, a link, or both.</summary>
public sealed record Evidence(string? Reference, string? Url)
{
    public const int MostPerRating = 20;

    public static Evidence Of(string? reference, string? url, string field)
    {
        var (text, link) = (
            Text.Optional(reference, $"{field}.reference", 500),
            Text.Optional(url, $"{field}.url", Text.MaxDescription)
        );
        if (text is null && link is null)
            throw new BadInputException(field, "needs a reference or a url.");
        if (link is not null && !IsLink(link))
            throw new BadInputException($"{field}.url", "must be a web address that starts with http:// or https://.");
        return new(text, link);
    }

    /// <summary>Reads the one-line form of <see cref="ToString"/>: a reference, then a link.</summary>
    public static Evidence FromLine(string line, string field)
    {
        var last = line.Trim().Split(' ')[^1];
        return IsLink(last) ? Of(line.Trim()[..^last.Length], last, field) : Of(line, null, field);
    }

    public override string ToString() => $"{Reference?.ReplaceLineEndings(" ")} {Url}".Trim();

    private static bool IsLink(string text) =>
        !text.Any(char.IsWhiteSpace)
        && Uri.TryCreate(text, UriKind.Absolute, out var uri)
        && uri.Scheme is "http" or "https";
}

/// <summary>Step 2 for one PSF of one part, of the whole HFE or of one subtask.</summary>
public sealed record Rating(Part Part, string Psf, string Level)
{
    public string? Subtask { get; init; }

    public double? Multiplier { get; init; }

    public Justification? Justification { get; init; }

    public ImmutableArray<Evidence> Evidence { get; init; } = [];

    public string By { get; init; } = "";

    public DateTime At { get; init; }

    public Choice AsChoice() => new(Part, Psf, Level, Multiplier);

    public bool Is(Part part, string psf, string? subtask) => Part == part && Psf == psf && Subtask == subtask;

    public bool SaysTheSameAs(Rating? other) =>
        other is not null
        && (Level, Multiplier, Justification) == (other.Level, other.Multiplier, other.Justification)
        && Evidence.SequenceEqual(other.Evidence);
}

/// <summary>Step 4 for one predecessor. An imported assessment may lack answers and a justification.</summary>
public sealed record Assessment(
    HfeName Predecessor,
    DependenceLevel Level,
    DependenceAnswers? Answers = null,
    Justification? Justification = null
)
{
    public SecondChecker? SecondChecker { get; init; }

    /// <summary>Sequences in which a success lies between the two HFEs and breaks the dependence.</summary>
    public ImmutableArray<string> ExemptSequences { get; init; } = [];
}

/// <summary>A step or a time slice of an HFE, in minutes from the start.</summary>
public sealed record Subtask(string Id, string Name, double Start, double End);

public sealed record Adoption(Aggregate Aggregate, Justification Justification);

public sealed record AdvisoryAnswer(string Advisory, Justification Text, string By, DateTime At);

/// <summary>All that is quantified, reviewed and signed: the content of one revision of an analysis.</summary>
public sealed record Worksheet
{
    public string Description { get; init; } = "";

    public string Edition { get; init; } = SparH2005.Id;

    public MethodSettings Settings { get; init; } = new();

    public Category? Category { get; init; }

    /// <summary>Includes the ratings of a part that was later left out, which come back if the part does.</summary>
    public ImmutableArray<Rating> Ratings { get; init; } = [];

    public Timing? Timing { get; init; }

    public ImmutableArray<Assessment> Dependences { get; init; } = [];

    public Justification? FloorWaiver { get; init; }

    public ImmutableArray<Subtask> Subtasks { get; init; } = [];

    public Adoption? Adoption { get; init; }

    public ImmutableArray<AdvisoryAnswer> AdvisoryAnswers { get; init; } = [];

    public Edition Method() => Domain.Method.Edition.Of(Edition);

    public Rating? RatingOf(Part part, string psf, string? subtask = null) =>
        Ratings.FirstOrDefault(rating => rating.Is(part, psf, subtask));

    public Assessment? DependenceOn(HfeName predecessor) =>
        Dependences.FirstOrDefault(assessment => assessment.Predecessor == predecessor);

    /// <summary>Each place for a rating, in the worksheet's order.</summary>
    public IEnumerable<(Part Part, Psf Psf, Rating? Rating)> Slots(string? subtask = null) =>
        from part in Category?.Parts ?? []
        from psf in Method().Psfs
        select (part, psf, RatingOf(part, psf.Id, subtask));

    /// <summary>The ratings of the modeled parts, of the whole HFE and then of each subtask.</summary>
    public IEnumerable<Rating> LiveRatings() =>
        Subtasks
            .Select(subtask => subtask.Id)
            .Prepend(null)
            .SelectMany(Slots)
            .Select(slot => slot.Rating)
            .OfType<Rating>();

    /// <summary>Whose ratings make the HEP: the subtasks' once an aggregate is adopted, otherwise (null) the whole HFE's.</summary>
    public IEnumerable<string?> DecidingSheets() =>
        Adoption is null ? [null] : Subtasks.Select(subtask => (string?)subtask.Id);

    public IEnumerable<Rating> DecidingRatings() =>
        DecidingSheets().SelectMany(Slots).Select(slot => slot.Rating).OfType<Rating>();

    public bool IsNominal(Rating rating) => rating.Level == Method().RequirePsf(rating.Psf).NominalLevel;

    /// <summary>The HEP without dependence. Null until categorized.</summary>
    public HepResult? Quantify() =>
        Category is null ? null
        : Adoption is null ? QuantifySheet(null)
        : QuantifyAggregate(Adoption.Aggregate);

    public HepResult QuantifySheet(string? subtask) =>
        Calculator.Calculate(
            Method(),
            Category!.Mode,
            Settings,
            Category.Parts,
            [.. Ratings.Where(rating => rating.Subtask == subtask).Select(rating => rating.AsChoice())],
            FloorWaiver is not null
        );

    public HepResult QuantifyAggregate(Aggregate aggregate)
    {
        var sheets = Subtasks.Select(subtask => QuantifySheet(subtask.Id)).ToList();
        return Calculator.Total(
            [
                .. Category!.Parts.Select(part =>
                    Aggregation.Across(
                        Method(),
                        [.. sheets.Select(sheet => sheet.Of(part)!)],
                        aggregate,
                        Settings.Adjustment
                    )
                ),
            ],
            Settings.Combine,
            FloorWaiver is not null
        );
    }

    /// <summary>The subtasks that are certain to fail although this aggregate says that the HFE is not.</summary>
    public ImmutableArray<Subtask> FailuresHiddenBy(Aggregate aggregate) =>
        QuantifyAggregate(aggregate).Hep < 1 - 1e-9
            ? [.. Subtasks.Where(subtask => QuantifySheet(subtask.Id).Hep >= 1)]
            : [];

    /// <summary>What stands in the way of submitting, in words.</summary>
    public IEnumerable<string> Gaps()
    {
        if (Category is null)
            yield return "The HFE is not categorized";
        foreach (var subtask in DecidingSheets())
        {
            var of = subtask is null ? "" : $" of subtask {subtask}";
            foreach (var (part, psf, rating) in Slots(subtask))
            {
                if (rating is null)
                    yield return $"{part.Id()} {psf.Id}{of} is not rated";
                else if (rating.Justification is null && !IsNominal(rating))
                    yield return $"{part.Id()} {psf.Id}{of} has no justification";
            }
        }
        foreach (var assessment in Dependences.Where(assessment => assessment.Justification is null))
        {
            yield return assessment.Predecessor == HfeName.Unnamed
                ? "The imported dependence names no predecessor: assess it, or remove it"
                : $"The dependence on {assessment.Predecessor} has no justification";
        }
    }

    public Worksheet Apply(AnalysisFact fact) =>
        fact switch
        {
            AnalysisOpened e => new()
            {
                Description = e.Description,
                Edition = e.Edition,
                Settings = e.Settings,
            },
            AnalysisDescribed e => this with { Description = e.Description },
            SettingsApplied e => this with { Settings = e.Settings },
            Categorized e => this with
            {
                Category = new(e.Parts, e.Mode, e.Justification, e.PreInitiator),
                Edition = e.Edition,
            },
            TimingRecorded e => this with { Timing = e.Timing },
            PsfRated e => this with
            {
                Ratings = Ratings.RemoveAll(r => r.Is(e.Part, e.Psf, e.Subtask)).Add(e.AsRating()),
            },
            PsfUnrated e => this with { Ratings = Ratings.RemoveAll(r => r.Is(e.Part, e.Psf, e.Subtask)) },
            DependenceAssessed e => this with
            {
                Dependences =
                [
                    .. Dependences
                        .Where(d => d.Predecessor != e.Predecessor)
                        .Append(e.AsAssessment())
                        .OrderBy(d => d.Predecessor),
                ],
            },
            DependenceRemoved e => this with
            {
                Dependences = Dependences.RemoveAll(d => d.Predecessor == e.Predecessor),
            },
            FloorWaived e => this with { FloorWaiver = e.Justification },
            FloorRestored => this with { FloorWaiver = null },
            SubtasksDefined e => this with
            {
                Subtasks = e.Subtasks,
                Ratings = Ratings.RemoveAll(r => r.Subtask is not null && e.Subtasks.All(s => s.Id != r.Subtask)),
            },
            AggregateAdopted e => this with { Adoption = new(e.Aggregate, e.Justification) },
            AggregateDropped => this with { Adoption = null },
            AdvisoryAnswered e => this with
            {
                AdvisoryAnswers = AdvisoryAnswers
                    .RemoveAll(a => a.Advisory == e.Advisory)
                    .Add(new(e.Advisory, e.Text, e.By, e.At)),
            },
            CarriedForward e => this with { Edition = e.To, Ratings = [] },
            _ => this,
        };

    public Worksheet Apply(IEnumerable<AnalysisFact> facts) =>
        facts.Aggregate(this, (sheet, fact) => sheet.Apply(fact));
}
