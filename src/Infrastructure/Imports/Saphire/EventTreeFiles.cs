namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.ETA (each event tree's initiator) and .SQA (each sequence's end state and SAPHIRE's own result).</summary>
internal static class EventTreeFiles
{
    public static void ReadInitiators(InputFile file, ImportContents into)
    {
        const string Format = "a SAPHIRE .ETA file";
        foreach (
            var (i, row) in MarD.Rows(file, Format, needsHeading: true, into)
                .Where(row => row.Kind == RowKind.Data)
                .Index()
        )
        {
            if (i == 0 && (row.Fields.Count < 2 || row.Width > 5))
                throw file.IsNot(Format, row.Line, "its rows are event tree, initiator, alternate name, project.");
            into.Problems.Try(file.Name, row.Line, () =>
                into.Trees.Add(
                    row.Fields.Count < 2
                        ? throw new BadInputException("row", "must name an event tree and its initiator.")
                        : new(
                            Cells.EventName(row[0], "event tree"),
                            row[1] is "" ? null : Cells.EventName(row[1], "initiator")
                        )
                )
            );
        }
    }

    public static void ReadSequences(InputFile file, ImportContents into)
    {
        const string Format = "a SAPHIRE .SQA file";
        (MarDRow? heading, string? tree, var random, var blocks) = (null, null, false, 0);
        foreach (
            var row in MarD.Rows(file, Format, needsHeading: false, into, keepHeadings: true)
                .Where(row => row.Kind != RowKind.Comment)
        )
        {
            if (row.Kind == RowKind.EndOfBlock)
                (heading, tree) = (null, null);
            else if (tree is not null && random)
            {
                into.Problems.Try(file.Name, row.Line, () =>
                    into.Sequences.Add(
                        new(
                            $"{tree}:{Text.Required(row[0], "sequence", Text.MaxLine)}",
                            Text.Optional(row[1], "end state", Text.MaxLine),
                            Cells.Number(row[2], "MinCut")
                        )
                    )
                );
            }
            else if (tree is null && row.Width > 0)
            {
                heading = row.Width > 1 ? row : heading;
                if (!row[row.Width - 1].EndsWith('='))
                    continue;
                if (heading is null)
                    throw file.IsNot(Format, row.Line, "a block starts with project, event tree, and then =.");
                (tree, random, blocks) = (
                    Text.Tidy(heading[1].TrimEnd('=', ' '), Text.MaxLine),
                    MarD.IsRandom(heading[2].TrimEnd('=', ' ')),
                    blocks + 1
                );
            }
        }
        if (blocks == 0)
            throw file.IsNot(Format, 1, "no block starts with project, event tree, and then =.");
    }
}
