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
