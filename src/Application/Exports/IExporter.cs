namespace Sparhawk.Application.Exports;

public enum ExportFormat
{
    Saphire,
    OpenPsa,
    Xlsx,
    Csv,
}

public enum TemplateTable
{
    Ratings,
    BasicEvents,
    CutSets,
}

/// <summary>An analysis as it counts on the exported basis.</summary>
public sealed record ExportedSheet(HfeName Hfe, Worksheet Worksheet, double Hep, string Status, int? Revision);

/// <summary>A case on one basis at one moment. With <see cref="Screening"/>, every HFE goes out at that value or above.</summary>
public sealed record ExportSource(
    Timeline Timeline,
    Catalog Catalog,
    Basis Basis,
    DateTime AsOf,
    IReadOnlyList<(ListRevision List, Quantification Results)> Lists,
    double? Screening = null,
    bool Deviates = false
)
{
    public CaseView View => Timeline.Now;

    public string Stamp =>
        $"Case {View.Case.Key}, {Basis.Id()} basis, as of {AsOf.Iso()}"
        + (Screening is { } value ? $", HFEs screened at {Numbers.Sci(value)}" : "");

    public string FileName(string what, string extension) =>
        $"{View.Case.Key}-{what}{(Screening is null ? "" : "-screening")}-{Basis.Id()}-{AsOf:yyyyMMdd'T'HHmmss'Z'}.{extension}";

    public IEnumerable<ExportedSheet> Sheets() =>
        Basis == Basis.Imported
            ? Catalog
                .Worksheets.Where(sheet => sheet.Unreadable is null)
                .Select(sheet => new ExportedSheet(
                    sheet.Hfe,
                    sheet.Worksheet with
                    {
                        Description = Catalog.Find(sheet.Hfe.Value)?.Description ?? "",
                    },
                    sheet.StoredHep!.Value,
                    "imported",
                    null
                ))
            : from analysis in View.Active()
            let inForce = View.InForce(analysis.Hfe, Basis)
            where inForce is not null
            select new ExportedSheet(
                analysis.Hfe,
                inForce.Value.Worksheet,
                inForce.Value.Hep,
                (Basis == Basis.Signed ? Status.Signed : analysis.Status).Id(),
                Basis == Basis.Signed ? analysis.Signed!.Revision : analysis.Revision
            );
}

public interface IExporter
{
    Download Export(ExportFormat format, ExportSource source);

    Download CutSets(ExportSource source, CutSetRanking ranking, CancellationToken cancel);

    Download Template(TemplateTable table, bool workbook);
}
