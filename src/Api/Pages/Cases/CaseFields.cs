namespace Sparhawk.Api.Pages.Cases;

/// <summary>The fields that describe a case, in the forms that open one and that change one.</summary>
/// <param name="Case">What they are filled from. Null leaves them blank.</param>
internal sealed record CaseFields(CaseInfo? Case)
{
    public static CaseFields Blank { get; } = new(Case: null);

    public (IEnumerable<string> Ids, string? Chosen) Kinds => (Kebab.Ids<CaseKind>(), Case?.Kind.Id());
}
