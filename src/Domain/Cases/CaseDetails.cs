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
        new CaseDetails(
            Title: Text.Required(title, "title", Text.MaxLine),
            Plant: Text.Required(plant, "plant", Text.MaxLine),
            Kind: ParseKind(kind) ?? usualKind,
            Reference: Text.Optional(reference, "reference", Text.MaxLine),
            Date: date,
            Narrative: Text.Optional(narrative, "narrative")
        );

    private static CaseKind? ParseKind(string? kind) =>
        kind is "base" ? CaseKind.BaseModel : Kebab.ParseOptional<CaseKind>(kind, "kind");
}
