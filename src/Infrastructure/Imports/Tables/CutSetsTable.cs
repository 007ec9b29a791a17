using System.IO.Hashing;
using System.Text;

namespace Sparhawk.Infrastructure.Imports.Tables;

internal sealed class CutSetsTable(InputFile file, string source, Table table, ImportContents into) : ITableReader
{
    private const string OnlyGroup = "Top";

    // A workbook's first list is named after the file, and any more after their sheets too.
    private readonly ListBuilder list = new(
        into.Lists.Any(other => other.File == file.Name) ? source : file.Name,
        ListKind.Table
    );
    private readonly Dictionary<UInt128, int> seen = [];
    private readonly bool[] isEvent =
    [
        .. table.Columns.Select(
            (name, i) => Table.IsEventColumn(name) || (name is "" && table.Columns.Take(i).Any(Table.IsEventColumn))
        ),
    ];

    public void Add(TableRow row)
    {
        var names = row
            .Cells.Where((_, i) => i >= isEvent.Length || isEvent[i])
            .Append(table.Cell(row, "initiator") ?? "")
            .SelectMany(cell =>
                cell.Split(['*', ',', ';', ' ', '\t', '\n', '\r', '\u00A0'], StringSplitOptions.RemoveEmptyEntries)
            )
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (names.Count == 0)
            throw new BadInputException("events", "has no event.");
        if (names.Find(name => name is "+" or "/" || name.LastIndexOf('/') > 0) is { } odd)
            throw new BadInputException(
                "events",
                $"{Text.Quote(odd)} is no event. A row is one cut set, and a success is written /NAME."
            );
        if (names.Find(name => names.Contains($"/{name}", StringComparer.OrdinalIgnoreCase)) is { } both)
            throw new BadInputException("events", $"{Text.Quote(both)} both fails and succeeds.");
        var groupName = table.Columns.Contains("group")
            ? Text.Required(table.Cell(row, "group"), "group", Text.MaxLine)
            : OnlyGroup;

        // A cut set that is there twice would be counted twice.
        var identity = XxHash128.HashToUInt128(
            Encoding.UTF8.GetBytes(
                string.Join(' ', names.Order(StringComparer.OrdinalIgnoreCase).Prepend(groupName)).ToUpperInvariant()
            )
        );
        if (!seen.TryAdd(identity, row.Number))
            throw new BadInputException("events", $"this cut set is already in row {seen[identity]}.");
        var group = list.FindGroup(groupName) ?? list.AddGroup(groupName, inTotal: true, row.Number);
        foreach (var name in names)
            list.AddEvent(name.AsSpan().TrimStart('/'), name[0] == '/', row.Number);
        list.EndCutSet(group, row.Number);
    }

    public void Finish() => into.Lists.Add(list);
}
