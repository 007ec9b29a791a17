namespace Sparhawk.Domain.Cases;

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
    private const int MaxKeyLength = 64;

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
        var key = Text.Required(text, field, MaxKeyLength);
        if (!char.IsAsciiLetterOrDigit(key[0]) || !key.All(IsKeyCharacter))
        {
            throw new BadInputException(
                field,
                "starts with a letter or digit, and holds only those, dots, hyphens and underscores."
            );
        }

        return key;
    }

    public static Case Evolve(Case? state, CaseFact fact)
    {
        var next = state is null ? Open(fact) : state.Apply(fact);
        return next with { Version = next.Version + 1 };
    }

    public ListRevision? FindList(string name) =>
        Lists.FirstOrDefault(list => list.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public ListRevision RequireList(string name, string when = "") =>
        FindList(name) ?? throw new NotFoundException($"list {Text.Quote(name)} in case {Key}{when}");

    /// <summary>
    /// The list that stands for the case where one total is wanted. Lists overlap, so they are never added.
    /// </summary>
    public ListRevision? MainList() =>
        Lists
            .Where(list => list.HasTotal)
            .OrderBy(list => list.Kind)
            .ThenByDescending(list => list.CutSets)
            .FirstOrDefault();

    private static bool IsKeyCharacter(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '.' or '-' or '_';

    private static Case Open(CaseFact first)
    {
        if (first is not CaseOpened opened)
            throw new DamagedRecordException($"A case starts with {first.TypeName()}, not with its opening.");

        return new Case(
            Key: opened.Key,
            Details: opened.Details,
            Settings: opened.Settings,
            BasedOn: opened.BasedOn,
            OpenedBy: opened.By,
            OpenedAt: opened.At
        );
    }

    private Case Apply(CaseFact fact) =>
        fact switch
        {
            CaseDescribed described => this with { Details = described.Details },
            CaseSettingsChanged changed => this with { Settings = changed.Settings },
            ModelFact model => WithModel(model),
            JointWaiverRequested requested => WithWaiverRequest(requested),
            JointWaiverAccepted accepted => WithWaiverAcceptance(accepted),
            JointWaiverRevoked revoked => this with { Waivers = WaiversExcept(revoked.Combination) },
            _ => this,
        };

    private Case WithModel(ModelFact model)
    {
        // The union keeps the first list of each name, so a new revision replaces the one before it.
        var latestLists = model.Lists.UnionBy(Lists, list => list.Name, StringComparer.OrdinalIgnoreCase);
        return this with
        {
            Catalog = model.Catalog ?? Catalog,
            Substitutions = model.Substitutions,
            Lists = [.. latestLists.OrderBy(list => list.Kind).ThenBy(list => list.Name, StringComparer.Ordinal)],
            Files = [.. Files.Union(model.Files)],
        };
    }

    private Case WithWaiverRequest(JointWaiverRequested requested)
    {
        var request = new Remark(requested.By, requested.At, requested.Justification);
        var waiver = new JointWaiver(requested.Combination, requested.Hfes, request);
        return this with { Waivers = WaiversExcept(waiver.Id).Add(waiver) };
    }

    private Case WithWaiverAcceptance(JointWaiverAccepted accepted)
    {
        JointWaiver Accept(JointWaiver waiver) => waiver with { AcceptedBy = accepted.By, AcceptedAt = accepted.At };

        var waivers = Waivers.Select(waiver => waiver.Id == accepted.Combination ? Accept(waiver) : waiver);
        return this with { Waivers = [.. waivers] };
    }

    private ImmutableArray<JointWaiver> WaiversExcept(string id) => Waivers.RemoveAll(waiver => waiver.Id == id);
}
