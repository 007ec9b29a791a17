using Sparhawk.Infrastructure.Imports.Saphire;

namespace Sparhawk.Infrastructure.Imports.Tables;

internal sealed class BasicEventsTable(InputFile file, Table table, ImportContents into) : ITableReader
{
    private readonly Dictionary<string, (BasicEvent Event, int Row)> events = new(StringComparer.OrdinalIgnoreCase);

    public void Add(TableRow row)
    {
        var (name, cell) = (Cells.EventName(table.Cell(row, "name")), table.Cell(row, "probability"));
        var initiator = table.Cell(row, "initiator")?.ToUpperInvariant() switch
        {
            null or "N" or "NO" or "FALSE" or "0" => false,
            "Y" or "YES" or "TRUE" or "1" or "I" or "X" => true,
            var other => throw new BadInputException("initiator", $"{Text.Quote(other)} is neither yes nor no."),
        };
        // "0,02" without quotes splits into 0 and 02, and the second half would pass for the next column.
        var next = table.Columns.ToList().IndexOf("probability") + 1;
        if (
            cell?.All(char.IsAsciiDigit) == true
            && next < row.Cells.Count
            && table.Columns.ElementAtOrDefault(next) != "initiator"
            && row.Cells[next].Trim() is [>= '0' and <= '9', ..] rest
            && double.TryParse($"{cell}.{rest}", out _)
        )
        {
            throw new BadInputException(
                "probability",
                $"{cell} followed by {Text.Quote(rest)} may be one number with a decimal comma. Put it in quotes, or write a decimal point."
            );
        }
        var value = Cells.RequiredNumber(cell, "probability");
        if (value > 1 && !initiator)
            throw new BadInputException(
                "probability",
                $"{cell} is above 1. If it is a frequency, put yes in a column named initiator."
            );
        var read = new BasicEvent(name, value)
        {
            Initiator = initiator,
            Description = Text.Optional(table.Cell(row, "description"), "description", Text.MaxDescription),
        };
        if (!events.TryAdd(name, (read, row.Number)) && events[name].Event.Probability != value)
            throw new BadInputException("probability", $"{name} has another value in row {events[name].Row}.");
    }

    public void Finish()
    {
        foreach (var (read, row) in events.Values)
            BasicEventFiles.Add(file, row, into, read);
    }
}
