namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.BEI: each basic event's value. An event may have a row for each analysis type and phase.</summary>
internal sealed class ValuesFile(InputFile file, ImportContents into)
{
    private const string Format = "a SAPHIRE .BEI file";

    private const int NameField = 0;

    // Some rows stop before the analysis type.
    private const int FewestFields = 14;
    private const int AllFields = 17;

    // A shorter first row is from another kind of file, rather than cut short.
    private const int ShortestFirstRow = 10;
    private const int LongestKeptRow = 500;

    private readonly Dictionary<string, Entry> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> namesOfOtherTypes = new(StringComparer.OrdinalIgnoreCase);
    private Columns columns = Columns.Usual;
    private bool sawData;

    public void Read()
    {
        foreach (var row in MarD.Rows(file, Format, into))
        {
            if (row.Kind == RowKind.Comment)
                columns = Columns.NamedIn(row) ?? columns;
            else if (row.Kind == RowKind.Data)
                ReadRow(row);
        }

        foreach (var entry in entries.Values)
            into.AddEvent(entry.Event, file, entry.Line);

        NoteEventsLeftOut();
    }

    private void ReadRow(MarDRow row)
    {
        if (!sawData && row.Fields.Count < ShortestFirstRow)
        {
            throw file.IsNot(
                Format,
                row.Line,
                $"its rows have {FewestFields} to {AllFields} fields, and this has {row.Fields.Count}."
            );
        }

        sawData = true;
        into.Problems.Try(file.Name, row.Line, () => ReadEvent(row));
    }

    private void ReadEvent(MarDRow row)
    {
        CheckWidth(row);

        var name = Cells.EventName(row[NameField]);
        if (!MarD.IsRandom(row[columns.AnalysisType]))
        {
            namesOfOtherTypes.Add(name);
            return;
        }

        var value = Cells.Number(row[columns.Value], "Calc. Prob");
        var basicEvent = new BasicEvent(name, value)
        {
            Initiator = row[columns.Initiator] is "I" or "i",
            SaphireRow = RowForExport(row),
        };
        var isCoreDamage = row[columns.Phase].ToUpperInvariant() is "" or "CD";
        Keep(new Entry(basicEvent, row.Line, isCoreDamage));
    }

    private void CheckWidth(MarDRow row)
    {
        // Only a field after the value shows that the value is whole.
        var fieldAfterValue = columns.Value + 1;
        var neededFields = Math.Min(columns.Count, fieldAfterValue + 1);
        if (row.Fields.Count < neededFields)
            throw new BadInputException("row", $"has only {row.Fields.Count} fields, so it or the file was cut short.");

        if (row.Width > columns.Count)
        {
            throw new BadInputException(
                "row",
                $"has {row.Width} fields, not {columns.Count}. "
                    + "Decimal commas cannot be told from the commas between fields."
            );
        }
    }

    /// <summary>The fields between the name and the analysis type, if they stand as an export writes them.</summary>
    private string? RowForExport(MarDRow row)
    {
        if (columns.Value != Columns.Usual.Value)
            return null;

        var fields = row.Fields.Take(FewestFields).Skip(NameField + 1);
        var withDecimalPoints = fields.Select(field => field.Replace(',', '.'));
        return Text.Tidy(string.Join(", ", withDecimalPoints), LongestKeptRow);
    }

    // An event's row for core damage wins over those for other phases.
    private void Keep(Entry entry)
    {
        var name = entry.Event.Name;
        var earlier = entries.GetValueOrDefault(name);
        if (earlier is null || (entry.IsCoreDamage && !earlier.IsCoreDamage))
        {
            entries[name] = entry;
            return;
        }

        if (entry.IsCoreDamage == earlier.IsCoreDamage && entry.Event.Probability != earlier.Event.Probability)
            throw new BadInputException("Calc. Prob", $"{name} has another value on line {earlier.Line}.");
    }

    private void NoteEventsLeftOut()
    {
        var leftOut = namesOfOtherTypes.Where(name => !entries.ContainsKey(name)).ToList();
        if (leftOut.Count == 0)
            return;

        var events = Text.Count(leftOut.Count, "event");
        into.Notes.Add(file.Note(line: null, $"{events} with no RANDOM row, such as {leftOut[0]}, were left out."));
    }

    private sealed record Entry(BasicEvent Event, int Line, bool IsCoreDamage);

    /// <summary>Where the fields that are read stand in a row, from 0, and how many fields a whole row has.</summary>
    private sealed record Columns(int Initiator, int Value, int AnalysisType, int Phase, int Count)
    {
        // Beyond the end of any row, where every field is empty.
        private const int Absent = int.MaxValue;

        public static Columns Usual { get; } = new(Initiator: 9, Value: 12, AnalysisType: 14, Phase: 15, AllFields);

        /// <summary>Null unless the comment is the one that names the columns.</summary>
        public static Columns? NamedIn(MarDRow comment)
        {
            var names = comment.Fields.Select(Text.Fold).ToList();
            if (!names.Contains("calcprob"))
                return null;

            int Find(string name) => names.Contains(name) ? names.IndexOf(name) : Absent;

            return new Columns(
                Initiator: Find("init"),
                Value: Find("calcprob"),
                AnalysisType: Find("analysistype"),
                Phase: Find("phasetype"),
                Count: comment.Width
            );
        }
    }
}
