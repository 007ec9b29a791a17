namespace Sparhawk.Domain.Analyses;

/// <summary>Takes back the category that an import gave. Nobody does this by hand.</summary>
[StoredAs("category-cleared")]
public sealed record CategoryCleared : ContentFact
{
    public override string Describe() => "Cleared the category";
}

/// <summary>
/// Ends the undoing of an import in one analysis, and puts back what the worksheet's own events do not.
/// </summary>
/// <param name="Imported">What an earlier import had said of the HFE, if one had.</param>
/// <param name="Untouched">Whether the analysis was an untouched copy before the import.</param>
/// <param name="Removed">Whether the import had opened the analysis, which is then withdrawn.</param>
[StoredAs("import-reverted")]
public sealed record ImportReverted(WorksheetImported? Imported, bool Untouched, bool Removed) : AnalysisFact
{
    public override string Describe() =>
        Removed ? "Withdrawn, as the import that opened it was undone" : "Put back as it was before an import";
}
