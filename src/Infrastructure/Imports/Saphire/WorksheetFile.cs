namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.BEH: SPAR-H worksheets. One that cannot be read faithfully keeps its stored HEP and is reported, never guessed at.</summary>
internal static class WorksheetFile
{
    /// <summary>A comment by which Sparhawk's own export carries a waiver of the floor, for which SAPHIRE has no field.</summary>
    public const string WaiverRemark = "Floor waived";

    private const string Format = "a SAPHIRE .BEH file";

    // Each row starts with name, model type, phase and project.
    private const int First = 4;

    public static void Read(InputFile file, ImportContents into)
    {
        var (block, waivers, seen, first) = (
            new List<MarDRow>(),
            new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase),
            new Dictionary<HfeName, int>(),
            true
        );
        void End(bool closed)
        {
            if (block.Count == 0)
                return;
            into.Problems.Try(file.Name, block[0].Line, () =>
            {
                var sheet = Worksheet(file, block, closed, waivers.GetValueOrDefault(block[0][0]), into.Notes);
                into.Worksheets.Add(
                    seen.TryAdd(sheet.Hfe, block[0].Line)
                        ? sheet
                        : throw new BadInputException(
                            "name",
                            $"{sheet.Hfe} already has a worksheet, on line {seen[sheet.Hfe]}."
                        )
                );
            });
            block.Clear();
        }

        foreach (var row in MarD.Rows(file, Format, needsHeading: false, into))
        {
            if (row.Kind == RowKind.Comment && row[0] == WaiverRemark)
                waivers[row[1]] = row[2];
            if (row.Kind == RowKind.EndOfBlock)
                End(closed: true);
            if (row.Kind != RowKind.Data)
                continue;
            var flag = row[First].ToUpperInvariant();
            if (first && flag is not ("Y" or "N"))
                throw file.IsNot(Format, row.Line, "its rows are name, model type, phase, project, and then Y or N.");
            first = false;
            if (!MarD.IsRandom(row[1]))
                continue;
            if (flag is "Y" or "N")
                End(closed: true);
            if (
                flag is "Y"
                || (
                    flag is not "N"
                    && block.Count is > 0 and < 1_000
                    && row[0].Equals(block[0][0], StringComparison.OrdinalIgnoreCase)
                )
            )
                block.Add(row);
            else if (flag is not "N")
                into.Problems.Add(
                    file.Name,
                    row.Line,
                    "This row belongs to no worksheet, or was cut short (truncated)."
                );
        }
        End(closed: false);
    }

    private static ImportedWorksheet Worksheet(
        InputFile file,
        List<MarDRow> rows,
        bool closed,
        string? waiver,
        List<FileProblem> notes
    )
    {
        var hfe = HfeName.Of(rows[0][0], "name");
        if (rows[0].Width > First + 3 && rows[0][First + 3] is [>= '0' and <= '9', ..])
            throw new BadInputException("stored HEP", "a decimal comma cannot be told from the commas between fields.");
        var stored = Probability.Of(Cells.RequiredNumber(rows[0][First + 2], "stored HEP"), "stored HEP");
        var dependency = rows.FindIndex(row => Text.Fold(row[First]).StartsWith("dependencyis"));
        if (
            !closed
            && (
                dependency < 0
                || (Text.Fold(rows[dependency][First]) != "dependencyisnotmodeled" && dependency + 1 == rows.Count)
            )
        )
            throw new BadInputException(
                "worksheet",
                $"that of {hfe} stops before its end, so the file was cut short (truncated)."
            );

        try
        {
            var guesses = new List<FileProblem>();
            var mode = Text.Fold(rows[0][First + 1]) switch
            {
                "full" => Mode.AtPower,
                "low" => Mode.LowPowerShutdown,
                _ => throw new BadInputException(
                    "power level",
                    $"{Text.Quote(rows[0][First + 1])} is neither Full nor Low."
                ),
            };
            var (parts, ratings) = Parts(rows[1..(dependency < 0 ? rows.Count : dependency)], mode, (row, message) =>
                guesses.Add(new(file.Name, row.Line, $"{hfe}: {message}"))
            );
            var sheet = new ImportedWorksheet(
                hfe,
                file.Name,
                new()
                {
                    Category = new(parts, mode),
                    Ratings = ratings,
                    Dependences = dependency < 0 ? [] : Dependences(rows[dependency..]),
                    FloorWaiver = Justification.IfGiven(waiver),
                },
                stored
            );
            // A level that fails the part has no multiplier to know it by.
            if (guesses.Count > 0 && stored == 1.0 && sheet.Recompute(new(Adjustment.AboveOne)) < 0.5)
                throw new BadInputException("level", "an unknown level may be one that fails the task.");
            notes.AddRange(guesses);
            return sheet;
        }
        catch (BadInputException e)
        {
            var why =
                $"The worksheet could not be read faithfully ({e.Message.TrimEnd('.')}), so its stored HEP is kept.";
            notes.Add(new(file.Name, rows[0].Line, $"{hfe}: {why}"));
            return new(hfe, file.Name, new(), stored, why);
        }
    }

    private static (ImmutableArray<Part>, ImmutableArray<Rating>) Parts(
        List<MarDRow> rows,
        Mode mode,
        Action<MarDRow, string> resolved
    )
    {
        var (parts, ratings, stated, current) = (
            new List<Part>(),
            new List<Rating>(),
            new HashSet<Part>(),
            default(Part?)
        );
        foreach (var row in rows)
        {
            var label = Text.Fold(row[First]);
            if (
                Enum.GetValues<Part>()
                    .Where(p => label == $"{p.Id()}ismodeled" || label == $"{p.Id()}isnotmodeled")
                    .ToList()
                is [var part]
            )
            {
                if (!stated.Add(part))
                    throw new BadInputException(part.Id(), "is stated twice.");
                current = label.Contains("not") ? null : part;
                if (current is null)
                    continue;
                parts.Add(part);
                if (Cells.Number(row[First + 1], "nominal HEP") is { } nominal && nominal != Edition.NominalHep(part))
                    throw new BadInputException(
                        "nominal HEP",
                        $"{row[First + 1]} is not the method's for {part.Id()}."
                    );
                continue;
            }
            var rating = Rating(
                row,
                current ?? throw new BadInputException($"line {row.Line}", "rates a part that is not modeled."),
                mode,
                resolved
            );
            ratings.Add(
                ratings.Any(r => r.Is(rating.Part, rating.Psf, null))
                    ? throw new BadInputException(rating.Psf, "has more than one level.")
                    : rating
            );
        }
        return parts.Count > 0 && stated.Count == 2 && ratings.Count == parts.Count * Edition.Current.Psfs.Length
            ? ([.. parts.Order()], [.. ratings])
            : throw new BadInputException("rows", "a part or a PSF is missing.");
    }

    private static Rating Rating(MarDRow row, Part part, Mode mode, Action<MarDRow, string> resolved)
    {
        var psf = Edition.Current.RequirePsf(row[First]);
        var (name, share, place) = (row[First + 1], row[First + 2], $"{part.Id()} {psf.Id}");
        if (Cells.Number(share, place) is not (1 or 100))
            throw new BadInputException(place, $"has a share of {Text.Quote(share)}, not 100%.");
        if (
            row.Width > First + 5 && row[First + 4].All(char.IsAsciiDigit)
            || (row[First + 3].All(char.IsAsciiDigit) && row[First + 4] is [>= '0' and <= '9', >= '0' and <= '9'])
        )
            throw new BadInputException(place, "a decimal comma cannot be told from the commas between fields.");
        var note = Text.Tidy(string.Join(", ", row.Fields.Take(row.Width).Skip(First + 4)), Text.MaxProse);
        Rating Of(string level, double? picked = null) =>
            new(part, psf.Id, level)
            {
                Multiplier = picked,
                Justification = Justification.IfGiven(Text.Optional(note, "note")),
            };

        var known = psf.FindLevel(name);
        if (known?.On(part)?.Fails == true)
            return Of(known.Id);
        var multiplier = Cells.RequiredNumber(row[First + 3], place);
        // SAPHIRE shows the diagnosis-only levels under action too, with a multiplier of 1.
        if (known is not null && known.On(part) is null && multiplier == 1)
            return Of(Level.Nominal);
        var fitting = (known is null ? psf.LevelsFor(part) : [known]).FirstOrDefault(level =>
            level.RangeFor(part, mode) is { } range
                ? multiplier >= range.Lowest && multiplier <= range.Highest
                : level.On(part)?.Multiplier == multiplier
        ) ?? throw new BadInputException(place, $"{Text.Quote(name)} with the multiplier {multiplier} fits no level.");
        if (known is null)
            resolved(
                row,
                $"the unknown level {Text.Quote(name)} of {place} was read as {fitting.Id}, by its multiplier of {multiplier}."
            );
        return Of(fitting.Id, fitting.On(part, mode)!.Multiplier == multiplier ? null : multiplier);
    }

    private static ImmutableArray<Assessment> Dependences(List<MarDRow> rows)
    {
        if (Text.Fold(rows[0][First]) == "dependencyisnotmodeled")
            return [];
        var level = rows[0]
            .Fields.Skip(First + 1)
            .Select(field =>
                Kebab.Find<DependenceLevel>(Text.Fold(field).Replace("dependence", "").Replace("dependency", ""))
            )
            .FirstOrDefault(found => found is not null)
            ?? throw new BadInputException("dependency", "its level is not named.");
        var words = rows.Skip(1).SelectMany(row => row.Fields.Skip(First)).Select(Text.Fold).ToList();
        bool? Answer(string yes, params string[] no) =>
            words.Contains(yes) ? true
            : no.Any(words.Contains) ? false
            : null;
        var answers = (
            Answer("samecrew", "differentcrew"),
            Answer("closeintime", "notcloseintime"),
            Answer("samelocation", "differentlocation"),
            Answer("additionalcues", "noadditionalcues")
        )
            is ({ } crew, { } time, { } location, { } cues)
            ? new DependenceAnswers(crew, time, location, cues)
            : null;
        return level == DependenceLevel.Zero ? [] : [new(HfeName.Unnamed, level, answers)];
    }
}
