namespace Sparhawk.Infrastructure.Exports;

internal sealed class Exporter : IExporter
{
    public Download Export(ExportFormat format, ExportSource source) =>
        format switch
        {
            ExportFormat.Saphire => new(
                source.FileName("saphire", "zip"),
                "application/zip",
                PrivateFiles.Scratch(new SaphireExport(source).Write)
            ),
            ExportFormat.OpenPsa => new(
                source.FileName("model-data", "xml"),
                "application/xml",
                PrivateFiles.Scratch(output => OpenPsaExport.Write(output, source))
            ),
            ExportFormat.Csv => SheetFiles.Csv(source.FileName("ratings", "csv"), CaseSheets.Ratings(source)),
            _ => SheetFiles.Workbook(source.FileName("workbook", "xlsx"), CaseSheets.All(source)),
        };

    public Download CutSets(ExportSource source, CutSetRanking ranking, CancellationToken cancel) =>
        SheetFiles.Csv(source.FileName("cut-sets", "csv"), CaseSheets.CutSets(source, ranking, cancel));

    public Download Template(TemplateTable table, bool workbook) =>
        workbook
            ? SheetFiles.Workbook(
                $"{table.Id()}.xlsx",
                [Templates.Of(table), .. table == TemplateTable.Ratings ? [Templates.Levels()] : Array.Empty<Sheet>()]
            )
            : SheetFiles.Csv($"{table.Id()}.csv", Templates.Of(table));
}
