using System.Text;
using ExcelDataReader;

namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>XLSX. Each visible sheet that has a known header is a table.</summary>
internal static class WorkbookFile
{
    private const string Format = "an XLSX workbook";
    private const int MostRows = 1 << 20,
        MostColumns = 1 << 14;

    static WorkbookFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static void Read(InputFile file, ImportContents into)
    {
        if (file.Glance)
        {
            using var head = file.Open(false);
            if (head.ReadByte() != 'P' || head.ReadByte() != 'K')
                throw file.IsNot(Format, null, "it is another kind of file, an old .xls, or protected by a password.");
            return;
        }

        using var content = PrivateFiles.Scratch(scratch =>
        {
            using var source = file.Open(true);
            source.CopyTo(scratch);
        });
        using var zip = Zips.Open(file, content, ImportReader.MostSmallBytes, Format);
        var tables = 0;
        Library(file, () =>
        {
            foreach (var entry in zip.Entries)
                Zips.Checked(entry).CopyTo(Stream.Null);
            return content.Position = 0;
        });
        using var reader = Library(file, () =>
            ExcelReaderFactory.CreateOpenXmlReader(content, new() { LeaveOpen = true })
        );
        do
        {
            if (reader.ResultsCount == 0)
                break;
            var source = $"{file.Name} [{Text.Tidy(reader.Name ?? "", 60)}]";
            using var rows = Rows(file, reader).GetEnumerator();
            var head = new List<TableRow>();
            while (head.Count < Table.MostTitleRows && rows.MoveNext())
                head.Add(rows.Current);
            if (reader.VisibleState is null or "visible" && Table.FindHeader(head) is var (row, table))
            {
                tables++;
                into.Problems.TryFile(() => table.Read(file, source, row.Number, head.Concat(Rest(rows)), into));
            }
            else
                into.Notes.Add(
                    new(source, null, "This sheet is hidden or is none of the three tables, and was not read.")
                );
        } while (Library(file, reader.NextResult));
        if (tables == 0 && file.InZip)
            into.Skipped.Add(file.Name);
        else if (tables == 0)
            throw file.Problem(null, $"On its sheets, {Table.Expected}");
    }

    private static IEnumerable<TableRow> Rest(IEnumerator<TableRow> rows)
    {
        while (rows.MoveNext())
            yield return rows.Current;
    }

    private static IEnumerable<TableRow> Rows(InputFile file, IExcelDataReader reader)
    {
        if (
            reader.RowCount > MostRows
            || reader.FieldCount > MostColumns
            || (long)reader.RowCount * reader.FieldCount > 200_000_000
        )
            throw file.TooLarge(
                null,
                "A sheet spans more cells than can be read. Delete its empty rows and columns, or save it as CSV."
            );
        for (var number = 1; Library(file, reader.Read); number++)
        {
            var values = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).ToList();
            var row = new TableRow(
                number,
                [.. values.Select(value => value is double real ? real.ToString("R") : value?.ToString() ?? "")],
                values.Any(value => value is DateTime or TimeSpan)
                    ? "has a cell that Excel has turned into a date. Format the column as text, and type it again."
                    : null
            );
            if (!row.IsBlank)
                yield return row;
        }
    }

    // The library throws whatever a damaged workbook happens to trip.
    private static T Library<T>(InputFile file, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception e) when (e is not (RefusalException or OperationCanceledException))
        {
            throw file.IsNot(Format, null, $"it is damaged. {e.Message}");
        }
    }
}
