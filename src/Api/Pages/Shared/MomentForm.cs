namespace Sparhawk.Api.Pages.Shared;

/// <summary>The form that picks the moment which a page shows and, where the page has one, its basis.</summary>
internal sealed record MomentForm(bool HasBasis, DateTime? AsOf)
{
    public static ImmutableArray<Basis> Bases { get; } = [Basis.Working, Basis.Signed, Basis.Imported];

    /// <summary>The query parameters that the form replaces. It passes on the others.</summary>
    public string[] Replaces => HasBasis ? ["basis", "asOf", "version"] : ["asOf", "version"];

    public static MomentForm Of(Visit visit, bool hasBasis) => new(hasBasis, Instants.Parse(visit.AsOf));
}
