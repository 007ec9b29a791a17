using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>XLSX. Each visible sheet that has a known header is a table.</summary>
internal sealed class WorkbookFile(InputFile file, ImportContents into)
{
    private const string Format = "an XLSX workbook";
    private const string DateFault =
        "has a cell that Excel has turned into a date. Format the column as text, and type it again.";
    private const string UnreadSheetNote = "This sheet is hidden or is none of the three tables, and was not read.";

    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const int MostCells = 200_000_000;
    private const int LongestSheetName = 60;

    private bool sawTable;

    static WorkbookFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public void Read()
    {
        if (file.Glance)
        {
            CheckZipSignature();
            return;
        }

        using var content = PrivateFiles.Scratch(CopyTo);
        using var zip = Zips.Open(file, content, ImportReader.MostSmallBytes, Format);
        using var workbook = Guarded(() => OpenWorkbook(zip, content));

        var hasSheet = workbook.ResultsCount > 0;
        while (hasSheet)
        {
            ReadSheet(workbook);
            hasSheet = Guarded(workbook.NextResult);
        }

        if (sawTable)
            return;
        if (!file.InZip)
            throw file.Problem(line: null, $"On its sheets, {Table.Expected}");

        into.Skipped.Add(file.Name);
    }

    private static IExcelDataReader OpenWorkbook(ZipArchive zip, Stream content)
    {
        // Reading an entry to its end checks its CRC.
        foreach (var entry in zip.Entries)
            Zips.OpenChecked(entry).CopyTo(Stream.Null);

        content.Position = 0;
        return ExcelReaderFactory.CreateOpenXmlReader(content, new ExcelReaderConfiguration { LeaveOpen = true });
    }

    private static IEnumerable<TableRow> Remaining(IEnumerator<TableRow> rows)
    {
        while (rows.MoveNext())
            yield return rows.Current;
    }

    private static TableRow CurrentRow(IExcelDataReader sheet, int number)
    {
        var values = Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue).ToList();
        var hasDate = values.Any(value => value is DateTime or TimeSpan);
        return new TableRow(number, values.ConvertAll(TextOf), Fault: hasDate ? DateFault : null);
    }

    private static string TextOf(object? value)
    {
        if (value is double number)
            return number.ToString("R");

        return value?.ToString() ?? "";
    }

    private void CheckZipSignature()
    {
        using var head = file.Open(countsAsProgress: false);
        var isZip = head.ReadByte() == 'P' && head.ReadByte() == 'K';
        if (isZip)
            return;

        throw file.IsNot(Format, line: null, "it is another kind of file, an old .xls, or protected by a password.");
    }

    private void CopyTo(Stream scratch)
    {
        using var source = file.Open(countsAsProgress: true);
        source.CopyTo(scratch);
    }

    private void ReadSheet(IExcelDataReader sheet)
    {
        var sheetName = Text.Tidy(sheet.Name ?? "", LongestSheetName);
        var source = $"{file.Name} [{sheetName}]";

        // A sheet can be read only once, so the rows that are searched for a header are kept.
        using var rows = Rows(sheet).GetEnumerator();
        var firstRows = Remaining(rows).Take(Table.MostTitleRows).ToList();

        var isVisible = sheet.VisibleState is null or "visible";
        var table = isVisible ? Table.Find(firstRows) : null;
        if (table is null)
        {
            into.Notes.Add(new FileProblem(source, Line: null, UnreadSheetNote));
            return;
        }

        sawTable = true;
        var allRows = firstRows.Concat(Remaining(rows));
        into.Problems.TryFile(() => table.Read(file, source, allRows, into));
    }

    private IEnumerable<TableRow> Rows(IExcelDataReader sheet)
    {
        var cells = (long)sheet.RowCount * sheet.FieldCount;
        if (sheet.RowCount > MostRows || sheet.FieldCount > MostColumns || cells > MostCells)
        {
            throw file.TooLarge(
                line: null,
                "A sheet spans more cells than can be read. Delete its empty rows and columns, or save it as CSV."
            );
        }

        for (var number = 1; Guarded(sheet.Read); number++)
        {
            var row = CurrentRow(sheet, number);
            if (!row.IsBlank)
                yield return row;
        }
    }

    // The library throws whatever a damaged workbook happens to trip.
    private T Guarded<T>(Func<T> libraryCall)
    {
        try
        {
            return libraryCall();
        }
        catch (Exception e) when (e is not (RefusalException or OperationCanceledException))
        {
            throw file.IsNot(Format, line: null, $"it is damaged. {e.Message}");
        }
    }
}
