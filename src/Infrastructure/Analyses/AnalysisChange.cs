namespace Sparhawk.Infrastructure.Analyses;

/// <summary>What one transaction does to an analysis.</summary>
/// <param name="Before">Null for an analysis that is new to the projections.</param>
internal sealed record AnalysisChange(Analysis? Before, Analysis After);
