namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>One rating a row. This gathers each HFE's rows for <see cref="HfeRows"/>.</summary>
internal sealed class RatingsTable(string source, Table table, ImportContents into) : ITableReader
{
    /// <summary>A level that says that the part is modeled and this PSF is not rated yet.</summary>
    public const string NotRated = "not-rated";

    private readonly Dictionary<HfeName, List<TableRow>> rowsByHfe = [];

    public void Add(TableRow row)
    {
        var hfe = HfeName.Of(table.Cell(row, "hfe"));
        if (rowsByHfe.TryGetValue(hfe, out var rows))
            rows.Add(row);
        else
            rowsByHfe.Add(hfe, [row]);
    }

    public void Finish()
    {
        foreach (var (hfe, rows) in rowsByHfe)
            into.Problems.Try(source, rows[0].Number, () => AddWorksheet(hfe, rows));
    }

    private void AddWorksheet(HfeName hfe, List<TableRow> rows)
    {
        var worksheet = new HfeRows(source, table, rows, into.Problems).ReadWorksheet();
        into.Worksheets.Add(new ImportedWorksheet(hfe, source, worksheet));
    }
}
