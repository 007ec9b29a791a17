namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.ETA: each event tree's initiator. A row is event tree, initiator, alternate name, project.</summary>
internal sealed class EventTreesFile(InputFile file, ImportContents into)
{
    private const string Format = "a SAPHIRE .ETA file";

    private const int TreeField = 0;
    private const int InitiatorField = 1;
    private const int FewestFields = 2;

    // A wider first row is from another kind of file.
    private const int WidestFirstRow = 5;

    public void Read()
    {
        var rows = MarD.Rows(file, Format, into, needsHeading: true).Where(row => row.Kind == RowKind.Data);
        foreach (var (index, row) in rows.Index())
        {
            if (index == 0 && (row.Fields.Count < FewestFields || row.Width > WidestFirstRow))
                throw file.IsNot(Format, row.Line, "its rows are event tree, initiator, alternate name, project.");

            into.Problems.Try(file.Name, row.Line, () => ReadTree(row));
        }
    }

    private void ReadTree(MarDRow row)
    {
        if (row.Fields.Count < FewestFields)
            throw new BadInputException("row", "must name an event tree and its initiator.");

        var name = Cells.EventName(row[TreeField], "event tree");
        var initiator = row[InitiatorField] is "" ? null : Cells.EventName(row[InitiatorField], "initiator");
        into.Trees.Add(new EventTree(name, initiator));
        if (initiator is not null)
            into.TreeInitiatorPlaces.TryAdd(initiator, (file.Name, row.Line));
    }
}
