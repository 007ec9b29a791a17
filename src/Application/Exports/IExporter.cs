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

public interface IExporter
{
    Download Export(ExportFormat format, ExportSource source);

    Download CutSets(ExportSource source, CutSetRanking ranking, CancellationToken cancel);

    Download Template(TemplateTable table, bool workbook);
}
