namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>One rating a row. What belongs to the whole HFE may stand on any of its rows, as long as they agree.</summary>
internal sealed class RatingsTable(string source, Table table, ImportContents into) : ITableReader
{
    /// <summary>A level that says that the part is modeled and this PSF is not rated yet.</summary>
    public const string NotRated = "not-rated";

    private readonly Dictionary<HfeName, List<TableRow>> rowsOf = [];

    public void Add(TableRow row)
    {
        var hfe = HfeName.Of(table.Cell(row, "hfe"));
        (rowsOf.TryGetValue(hfe, out var rows) ? rows : rowsOf[hfe] = []).Add(row);
    }

    public void Finish()
    {
        foreach (var (hfe, rows) in rowsOf)
            into.Problems.Try(source, rows[0].Number, () => into.Worksheets.Add(new(hfe, source, Worksheet(rows))));
    }

    private static Mode ModeOf(string? text) =>
        Text.Fold(text ?? "") switch
        {
            "" or "full" or "fullpower" => Mode.AtPower,
            "low" or "lpsd" or "shutdown" or "lowpower" or "lowpowerandshutdown" => Mode.LowPowerShutdown,
            _ => Kebab.Parse<Mode>(text, "mode"),
        };

    private Worksheet Worksheet(List<TableRow> rows)
    {
        var edition = Edition.Of(Shared(rows, "edition"));
        var mode = edition.RequireMode(ModeOf(Shared(rows, "mode")));
        var (parts, ratings) = (
            new SortedSet<Part>(),
            new Dictionary<(Part, string, string?), (Rating Rating, int Row)>()
        );
        foreach (var row in rows)
        {
            into.Problems.Try(source, row.Number, () =>
            {
                var part = Kebab.Parse<Part>(table.Cell(row, "part"), "part");
                parts.Add(part);
                if (Rating(row, edition, mode, part) is not { } rating)
                    return;
                var key = (part, rating.Psf, rating.Subtask);
                if (!ratings.TryAdd(key, (rating, row.Number)) && !rating.SaysTheSameAs(ratings[key].Rating))
                    throw new BadInputException(
                        "psf",
                        $"{part.Id()} {rating.Psf} is rated otherwise in row {ratings[key].Row}."
                    );
            });
        }

        ImmutableArray<Subtask> subtasks =
        [
            .. rows.Where(row => table.Cell(row, "subtask") is not null)
                .GroupBy(row => table.Cell(row, "subtask")!)
                .Select(some => new Subtask(
                    some.Key,
                    Text.Required(Shared([.. some], "subtaskname") ?? some.Key, "subtask name", Text.MaxLine),
                    Cells.RequiredNumber(Shared([.. some], "start"), "start"),
                    Cells.RequiredNumber(Shared([.. some], "end"), "end")
                ))
                .OrderBy(subtask => subtask.Start),
        ];
        Editing.CheckSubtasks(subtasks);
        var aggregate = Kebab.ParseOptional<Aggregate>(Shared(rows, "aggregate"), "aggregate");
        if (aggregate is not null && subtasks.IsEmpty)
            throw new BadInputException("aggregate", "needs rows that name a subtask.");
        return new()
        {
            Description = Text.Optional(Shared(rows, "description"), "description", Text.MaxDescription) ?? "",
            Edition = edition.Id,
            Category = new(
                [.. parts],
                mode,
                Justification.IfGiven(Shared(rows, "categoryjustification"), "category justification")
            ),
            Ratings = [.. ratings.Values.Select(entry => entry.Rating)],
            FloorWaiver = Justification.IfGiven(Shared(rows, "floorwaiver"), "floor waiver"),
            Subtasks = subtasks,
            Adoption = aggregate is { } adopted
                ? new(adopted, Justification.Of(Shared(rows, "aggregatejustification"), "aggregate justification"))
                : null,
        };
    }

    private Rating? Rating(TableRow row, Edition edition, Mode mode, Part part)
    {
        var (psf, level) = (table.Cell(row, "psf"), table.Cell(row, "level"));
        if (Text.Fold(level ?? "") == Text.Fold(NotRated) && edition.RequirePsf(psf) is not null)
            return null;
        var choice = edition.Choose(part, mode, psf, level, Cells.Number(table.Cell(row, "multiplier"), "multiplier"));
        var evidence = (table.Cell(row, "evidence") ?? "").Split(
            ['\r', '\n'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return new(part, choice.Psf, choice.Level)
        {
            Subtask = table.Cell(row, "subtask"),
            Multiplier = choice.Multiplier,
            Justification = Justification.IfGiven(table.Cell(row, "justification")),
            Evidence =
                evidence.Length <= Evidence.MostPerRating
                    ? [.. evidence.Select(line => Evidence.FromLine(line, "evidence"))]
                    : throw new BadInputException("evidence", $"the limit is {Evidence.MostPerRating} lines."),
        };
    }

    private string? Shared(List<TableRow> rows, string column)
    {
        var filled = rows.Select(row => (row.Number, Text: table.Cell(row, column)))
            .Where(cell => cell.Text is not null)
            .ToList();
        static string Bare(string? text) => string.Concat(text!.Where(c => !char.IsWhiteSpace(c)));
        if (
            filled.Find(cell => !Bare(cell.Text).Equals(Bare(filled[0].Text), StringComparison.OrdinalIgnoreCase)) is
            { Text: not null } other
        )
            into.Problems.Add(
                source,
                other.Number,
                $"{column}: {Text.Quote(other.Text)} differs from row {filled[0].Number} of the same HFE."
            );
        return filled.FirstOrDefault().Text;
    }
}
