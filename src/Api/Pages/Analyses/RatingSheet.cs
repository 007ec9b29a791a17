namespace Sparhawk.Api.Pages.Analyses;

/// <summary>The grid of a categorized worksheet: a row for each PSF, and a column for each modeled part.</summary>
/// <param name="Subtask">The subtask whose ratings these are, or null for those of the whole HFE.</param>
internal sealed record RatingSheet(
    AnalysisView Analysis,
    string? Subtask,
    bool Editable,
    IReadOnlyList<NominalHep> NominalHeps,
    IReadOnlyList<PsfRow> Rows
)
{
    public int PartCount => Analysis.Category!.Parts.Length;

    public static async Task<RatingSheet> LoadAsync(Visit visit, AnalysisView analysis, string? subtask)
    {
        var method = await visit.AskAsync(new GetMethod(analysis.Edition));
        var parts = analysis.Category!.Parts;

        var rows = new List<PsfRow>();
        foreach (var psf in method.Psfs)
        {
            var cells = parts.Select(part => new RatingCell(visit, analysis, part, psf, subtask));
            rows.Add(new PsfRow(psf, [.. cells]));
        }

        return new RatingSheet(
            Analysis: analysis,
            Subtask: subtask,
            Editable: visit.MayEdit(analysis),
            NominalHeps: [.. method.NominalHeps.Where(nominal => parts.Contains(nominal.Part))],
            Rows: rows
        );
    }
}

internal sealed record PsfRow(PsfInfo Psf, IReadOnlyList<RatingCell> Cells)
{
    private const string ZeroWidthSpace = "\u200B";

    /// <summary>The PSF's name, which may break after a slash to fit its narrow column.</summary>
    public string Heading => Psf.Name.Replace("/", "/" + ZeroWidthSpace);
}
