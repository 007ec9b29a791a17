namespace Sparhawk.Domain.Cases;

public enum CaseKind
{
    BaseModel,
    Event,
    Condition,
}

public sealed record CaseDetails(
    string Title,
    string Plant,
    CaseKind Kind,
    string? Reference = null,
    DateOnly? Date = null,
    string? Narrative = null
)
{
    public static CaseDetails Of(
        string? title,
        string? plant,
        string? kind,
        string? reference,
        DateOnly? date,
        string? narrative,
        CaseKind usualKind
    ) =>
        new(
            Text.Required(title, "title", Text.MaxLine),
            Text.Required(plant, "plant", Text.MaxLine),
            kind is "base" ? CaseKind.BaseModel : Kebab.ParseOptional<CaseKind>(kind, "kind") ?? usualKind,
            Text.Optional(reference, "reference", Text.MaxLine),
            date,
            Text.Optional(narrative, "narrative")
        );
}

/// <summary>A request to lift the joint floor for one combination. It counts once a second person accepts it.</summary>
public sealed record JointWaiver(
    string Id,
    ImmutableArray<HfeName> Hfes,
    Remark Request,
    string? AcceptedBy = null,
    DateTime? AcceptedAt = null
);

/// <summary>One assessment: a plant's base model, an event or a condition. The fold of its event stream.</summary>
public sealed record Case(
    string Key,
    CaseDetails Details,
    CaseSettings Settings,
    string? BasedOn,
    string OpenedBy,
    DateTime OpenedAt
)
{
    public int Version { get; init; }

    /// <summary>The hash of the stored <see cref="Imports.Catalog"/>, or null before the first import.</summary>
    public string? Catalog { get; init; }

    public ImmutableArray<Substitution> Substitutions { get; init; } = [];

    /// <summary>The latest revision of each list.</summary>
    public ImmutableArray<ListRevision> Lists { get; init; } = [];

    public ImmutableArray<SourceFile> Files { get; init; } = [];

    public ImmutableArray<JointWaiver> Waivers { get; init; } = [];

    /// <summary>Keys ignore case and keep their spelling.</summary>
    public static string KeyOf(string? text, string field = "key")
    {
        var key = Text.Required(text, field, 64);
        return char.IsAsciiLetterOrDigit(key[0]) && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_')
            ? key
            : throw new BadInputException(
                field,
                "starts with a letter or digit, and holds only those, dots, hyphens and underscores."
            );
    }

    public static Case Evolve(Case? state, CaseFact fact)
    {
        var next = (state, fact) switch
        {
            (null, CaseOpened e) => new Case(e.Key, e.Details, e.Settings, e.BasedOn, e.By, e.At),
            (null, _) => throw new DamagedRecordException(
                $"A case starts with {fact.TypeName()}, not with its opening."
            ),
            (_, CaseDescribed e) => state with { Details = e.Details },
            (_, CaseSettingsChanged e) => state with { Settings = e.Settings },
            (_, ModelFact e) => state with
            {
                Catalog = e.Catalog ?? state.Catalog,
                Substitutions = e.Substitutions,
                Lists =
                [
                    .. e
                        .Lists.UnionBy(state.Lists, list => list.Name, StringComparer.OrdinalIgnoreCase)
                        .OrderBy(list => list.Kind)
                        .ThenBy(list => list.Name, StringComparer.Ordinal),
                ],
                Files = [.. state.Files.Union(e.Files)],
            },
            (_, JointWaiverRequested e) => state with
            {
                Waivers = state
                    .Waivers.RemoveAll(w => w.Id == e.Combination)
                    .Add(new(e.Combination, e.Hfes, new(e.By, e.At, e.Justification))),
            },
            (_, JointWaiverAccepted e) => state with
            {
                Waivers =
                [
                    .. state.Waivers.Select(w =>
                        w.Id == e.Combination ? w with { AcceptedBy = e.By, AcceptedAt = e.At } : w
                    ),
                ],
            },
            (_, JointWaiverRevoked e) => state with { Waivers = state.Waivers.RemoveAll(w => w.Id == e.Combination) },
            _ => state,
        };
        return next with { Version = next.Version + 1 };
    }

    public ListRevision? FindList(string name) =>
        Lists.FirstOrDefault(list => list.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public ListRevision RequireList(string name, string when = "") =>
        FindList(name) ?? throw new NotFoundException($"list {Text.Quote(name)} in case {Key}{when}");

    /// <summary>The list that stands for the case where one total is wanted. Lists overlap, so they are never added.</summary>
    public ListRevision? MainList() =>
        Lists
            .Where(list => list.HasTotal)
            .OrderBy(list => list.Kind)
            .ThenByDescending(list => list.CutSets)
            .FirstOrDefault();
}
