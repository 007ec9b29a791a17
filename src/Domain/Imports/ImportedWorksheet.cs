namespace Sparhawk.Domain.Imports;

/// <summary>A worksheet as a file has it. One that cannot be read faithfully has no category, and says why.</summary>
public sealed record ImportedWorksheet(
    HfeName Hfe,
    string File,
    Worksheet Worksheet,
    Probability? StoredHep = null,
    string? Unreadable = null
)
{
    /// <summary>
    /// What the method gives for the same ratings. A dependent worksheet stores its conditional value.
    /// </summary>
    public double? Recompute(MethodSettings settings)
    {
        var underSettings = Worksheet with { Settings = settings };
        var result = underSettings.Quantify();
        if (result is null)
            return null;

        var levels = Worksheet.Dependences.Select(assessment => assessment.Level);
        var strongest = levels.DefaultIfEmpty(DependenceLevel.Zero).Max();
        return Numbers.Clean(strongest.Conditional(result.Hep));
    }
}
