using System.IO.Hashing;
using System.Text;

namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>One cut set a row, with its events in one cell or in several.</summary>
internal sealed class CutSetsTable(InputFile file, string source, Table table, ImportContents into) : ITableReader
{
    private const string OnlyGroup = "Top";
    private const char SuccessMark = '/';

    private static readonly char[] EventSeparators = ['*', ',', ';', ' ', '\t', '\n', '\r', '\u00A0'];

    private readonly ListBuilder list = new(ListName(file, source, into), ListKind.Table);
    private readonly bool[] isEventColumn = FindEventColumns(table);
    private readonly Dictionary<UInt128, int> rowOfCutSet = [];

    public void Add(TableRow row)
    {
        var names = EventNames(row);
        CheckNames(names);

        var groupName = GroupName(row);
        RefuseRepeat(row, groupName, names);

        var group = list.FindGroup(groupName) ?? list.AddGroup(groupName, inTotal: true, row.Number);
        foreach (var name in names)
            list.AddEvent(name.AsSpan().TrimStart(SuccessMark), success: name.StartsWith(SuccessMark), row.Number);

        list.EndCutSet(group, row.Number);
    }

    public void Finish() => into.Lists.Add(list);

    // A workbook's first list is named after the file, and any more after their sheets too.
    private static string ListName(InputFile file, string source, ImportContents into)
    {
        var fileHasList = into.Lists.Any(other => other.File == file.Name);
        return fileHasList ? source : file.Name;
    }

    // A column with no name holds events too, if it comes after one that does.
    private static bool[] FindEventColumns(Table table)
    {
        var holdsEvents = new bool[table.Columns.Count];
        var afterEvents = false;
        foreach (var (index, name) in table.Columns.Index())
        {
            holdsEvents[index] = Table.IsEventColumn(name) || (name is "" && afterEvents);
            if (holdsEvents[index])
                afterEvents = true;
        }

        return holdsEvents;
    }

    private static void CheckNames(List<string> names)
    {
        if (names.Count == 0)
            throw new BadInputException("events", "has no event.");

        var malformed = names.Find(name => name is "+" or "/" || name.LastIndexOf(SuccessMark) > 0);
        if (malformed is not null)
        {
            throw new BadInputException(
                "events",
                $"{Text.Quote(malformed)} is no event. A row is one cut set, and a success is written /NAME."
            );
        }

        var contradicted = names.Find(name => names.Contains($"/{name}", StringComparer.OrdinalIgnoreCase));
        if (contradicted is not null)
            throw new BadInputException("events", $"{Text.Quote(contradicted)} both fails and succeeds.");
    }

    /// <summary>The same for a cut set in any order and letter case.</summary>
    private static UInt128 IdentityOf(string groupName, List<string> names)
    {
        var words = names.Order(StringComparer.OrdinalIgnoreCase).Prepend(groupName);
        var text = string.Join(' ', words).ToUpperInvariant();
        return XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(text));
    }

    private List<string> EventNames(TableRow row)
    {
        var initiator = table.Cell(row, "initiator") ?? "";
        var cells = row.Cells.Where((_, column) => HoldsEvents(column)).Append(initiator);
        var names = cells.SelectMany(cell => cell.Split(EventSeparators, StringSplitOptions.RemoveEmptyEntries));
        return names.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
    }

    // Events may run on beyond the header.
    private bool HoldsEvents(int column) => column >= isEventColumn.Length || isEventColumn[column];

    private string GroupName(TableRow row)
    {
        if (!table.Columns.Contains("group"))
            return OnlyGroup;

        return Text.Required(table.Cell(row, "group"), "group", Text.MaxLine);
    }

    // A cut set that is there twice would be counted twice.
    private void RefuseRepeat(TableRow row, string groupName, List<string> names)
    {
        var identity = IdentityOf(groupName, names);
        var isNew = rowOfCutSet.TryAdd(identity, row.Number);
        if (!isNew)
            throw new BadInputException("events", $"this cut set is already in row {rowOfCutSet[identity]}.");
    }
}
