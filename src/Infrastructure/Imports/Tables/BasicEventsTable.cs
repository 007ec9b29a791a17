namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>One basic event a row. A name may come again, with the same value.</summary>
internal sealed class BasicEventsTable(InputFile file, Table table, ImportContents into) : ITableReader
{
    private readonly Dictionary<string, Entry> entries = new(StringComparer.OrdinalIgnoreCase);

    public void Add(TableRow row)
    {
        var name = Cells.EventName(table.Cell(row, "name"));
        var isInitiator = ReadInitiator(row);
        var value = ReadValue(row, isInitiator);
        var basicEvent = new BasicEvent(name, value)
        {
            Initiator = isInitiator,
            Description = Text.Optional(table.Cell(row, "description"), "description", Text.MaxDescription),
        };

        if (!entries.TryGetValue(name, out var earlier))
            entries.Add(name, new Entry(basicEvent, row.Number));
        else if (earlier.Event.Probability != value)
            throw new BadInputException("probability", $"{name} has another value in row {earlier.Row}.");
    }

    public void Finish()
    {
        foreach (var entry in entries.Values)
            into.AddEvent(entry.Event, file, entry.Row);
    }

    private bool ReadInitiator(TableRow row)
    {
        var answer = table.Cell(row, "initiator")?.ToUpperInvariant();
        return answer switch
        {
            null or "N" or "NO" or "FALSE" or "0" => false,
            "Y" or "YES" or "TRUE" or "1" or "I" or "X" => true,
            _ => throw new BadInputException("initiator", $"{Text.Quote(answer)} is neither yes nor no."),
        };
    }

    private double ReadValue(TableRow row, bool isInitiator)
    {
        var cell = table.Cell(row, "probability");
        if (cell is not null && cell.All(char.IsAsciiDigit))
            RefuseDecimalComma(row, wholePart: cell);

        var value = Cells.RequiredNumber(cell, "probability");
        if (value > 1 && !isInitiator)
        {
            throw new BadInputException(
                "probability",
                $"{cell} is above 1. If it is a frequency, put yes in a column named initiator."
            );
        }

        return value;
    }

    // "0,02" without quotes splits into 0 and 02, and the second half would pass for the next column.
    private void RefuseDecimalComma(TableRow row, string wholePart)
    {
        var nextColumn = table.IndexOf("probability") + 1;
        if (nextColumn == table.IndexOf("initiator"))
            return;

        var nextCell = row.TextAt(nextColumn) ?? "";
        if (Cells.StartsWithDigit(nextCell) && double.TryParse($"{wholePart}.{nextCell}", out _))
        {
            throw new BadInputException(
                "probability",
                $"{wholePart} followed by {Text.Quote(nextCell)} may be one number with a decimal comma. "
                    + "Put it in quotes, or write a decimal point."
            );
        }
    }

    private readonly record struct Entry(BasicEvent Event, int Row);
}
