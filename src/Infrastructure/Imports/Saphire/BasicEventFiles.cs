namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.BED (descriptions) and .BEI (values).</summary>
internal static class BasicEventFiles
{
    private const int FewestFields = 14,
        AllFields = 17;

    public static void ReadDescriptions(InputFile file, ImportContents into)
    {
        const string Format = "a SAPHIRE .BED file";
        foreach (
            var (i, row) in MarD.Rows(file, Format, needsHeading: true, into)
                .Where(row => row.Kind == RowKind.Data)
                .Index()
        )
        {
            if (i == 0 && (row.Fields.Count < 2 || row.Width > 4))
                throw file.IsNot(Format, row.Line, "its rows are name, description, project.");
            into.Problems.Try(file.Name, row.Line, () =>
                Add(
                    file,
                    row.Line,
                    into,
                    row.Fields.Count < 2 || row.Width > 3
                        ? throw new BadInputException(
                            "row",
                            "must be name, description, project. A comma in a description is written *;"
                        )
                        : new(Cells.EventName(row[0]))
                        {
                            Description = Text.Tidy(row[1], Text.MaxDescription) is not "" and var text ? text : null,
                        }
                )
            );
        }
    }

    public static void ReadValues(InputFile file, ImportContents into)
    {
        const string Format = "a SAPHIRE .BEI file";
        var (value, initiator, type, phase, width) = (12, 9, 14, 15, AllFields);
        var found = new Dictionary<string, (BasicEvent Event, int Line, string Phase)>(
            StringComparer.OrdinalIgnoreCase
        );
        var (first, otherTypes) = (true, new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        foreach (var row in MarD.Rows(file, Format, needsHeading: false, into))
        {
            if (
                row.Kind == RowKind.Comment
                && row.Fields.Select(Text.Fold).ToList() is var names
                && names.Contains("calcprob")
            )
            {
                int Column(string name) => names.IndexOf(name) is >= 0 and var index ? index : int.MaxValue;
                (value, initiator, type, phase, width) = (
                    Column("calcprob"),
                    Column("init"),
                    Column("analysistype"),
                    Column("phasetype"),
                    row.Width
                );
            }
            if (row.Kind != RowKind.Data)
                continue;
            if (first && row.Fields.Count < 10)
                throw file.IsNot(
                    Format,
                    row.Line,
                    $"its rows have {FewestFields} to {AllFields} fields, and this has {row.Fields.Count}."
                );
            first = false;
            into.Problems.Try(file.Name, row.Line, () =>
            {
                if (row.Fields.Count < Math.Min(width, value + 2))
                    throw new BadInputException(
                        "row",
                        $"has only {row.Fields.Count} fields, so it or the file was cut short."
                    );
                if (row.Width > width)
                    throw new BadInputException(
                        "row",
                        $"has {row.Width} fields, not {width}. Decimal commas cannot be told from the commas between fields."
                    );
                var name = Cells.EventName(row[0]);
                if (!MarD.IsRandom(row[type]))
                {
                    otherTypes.Add(name);
                    return;
                }
                var read = new BasicEvent(name, Cells.Number(row[value], "Calc. Prob"))
                {
                    Initiator = row[initiator] is "I" or "i",
                    SaphireRow =
                        value == 12
                            ? Text.Tidy(
                                string.Join(
                                    ", ",
                                    row.Fields.Take(FewestFields).Skip(1).Select(field => field.Replace(',', '.'))
                                ),
                                500
                            )
                            : null,
                };
                if (
                    !found.TryGetValue(name, out var earlier)
                    || (!IsCoreDamage(earlier.Phase) && IsCoreDamage(row[phase]))
                )
                    found[name] = (read, row.Line, row[phase]);
                else if (
                    earlier.Event.Probability != read.Probability
                    && IsCoreDamage(earlier.Phase) == IsCoreDamage(row[phase])
                )
                    throw new BadInputException("Calc. Prob", $"{name} has another value on line {earlier.Line}.");
            });
        }
        foreach (var (read, line, _) in found.Values)
            Add(file, line, into, read);
        if (otherTypes.Where(name => !found.ContainsKey(name)).ToList() is [var example, ..] left)
            into.Notes.Add(
                new(
                    file.Name,
                    null,
                    $"{Text.Count(left.Count, "event")} with no RANDOM row, such as {example}, were left out."
                )
            );
    }

    public static void Add(InputFile file, int line, ImportContents into, BasicEvent read)
    {
        if (into.Events.Count >= 3 * ListBuilder.MostEvents)
            throw file.TooLarge(line, $"An upload may describe {ListBuilder.MostEvents:N0} basic events.");
        into.Events.Add(read);
    }

    private static bool IsCoreDamage(string phase) => phase.ToUpperInvariant() is "" or "CD";
}
