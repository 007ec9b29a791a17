namespace Sparhawk.Api.Pages.Cases;

/// <summary>A page of the cases that are based on this one.</summary>
internal sealed record DerivedCases(Page<DerivedCase> Cases)
{
    public const int PageSize = 200;

    public bool IsPart => Cases.Items.Count < Cases.Total;

    public string Summary
    {
        get
        {
            var basedOnIt = Text.Count(Cases.Total, "case is", "cases are");
            var behind = Cases.Items.Count(derived => derived.Behind);
            var areBehind = behind == 0 ? "none is" : Text.Count(behind, "is", "are");
            return IsPart
                ? $"{basedOnIt} based on this one. Of {Cases.Items.Count:N0} checked, {areBehind} behind it."
                : $"{basedOnIt} based on this one, and {areBehind} behind it.";
        }
    }

    /// <summary>Null if there are none, and for the past: they are known only as they now stand.</summary>
    public static async Task<DerivedCases?> LoadAsync(Visit visit, string? cursor = null)
    {
        if (visit.IsPast)
            return null;

        var cases = await visit.AskAsync(new ListDerivedCases(visit.Case, PageSize, cursor));
        return cases.Total == 0 ? null : new DerivedCases(cases);
    }
}
