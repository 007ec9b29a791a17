namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>
/// The rows of one worksheet in a .BEH file: a first row, each part with its PSFs, and the dependency. A worksheet that
/// cannot be read faithfully keeps its stored HEP and is reported, never guessed at.
/// </summary>
internal sealed class WorksheetBlock
{
    public const string DecimalComma = "a decimal comma cannot be told from the commas between fields.";

    // Ratings that give less than this do not explain a stored HEP of 1.
    private const double FarBelowOne = 0.5;

    private readonly InputFile file;
    private readonly List<FileProblem> notes;
    private readonly HfeName hfe;
    private readonly MarDRow firstRow;
    private readonly List<MarDRow> partRows;
    private readonly List<MarDRow> dependencyRows;

    public WorksheetBlock(InputFile file, List<MarDRow> rows, List<FileProblem> notes)
    {
        this.file = file;
        this.notes = notes;

        firstRow = rows[0];
        partRows = rows.Skip(1).TakeWhile(row => !WorksheetDependency.StartsAt(row)).ToList();
        dependencyRows = rows.Skip(1 + partRows.Count).ToList();
        hfe = HfeName.Of(firstRow[WorksheetField.Name], "name");
    }

    /// <param name="atEndOfFile">Nothing follows the rows, so only they can show that the worksheet is whole.</param>
    public ImportedWorksheet Read(string? waiver, bool atEndOfFile)
    {
        var storedHep = ReadStoredHep();
        if (atEndOfFile && !WorksheetDependency.IsWhole(dependencyRows))
        {
            throw new BadInputException(
                "worksheet",
                $"that of {hfe} stops before its end, so the file was cut short (truncated)."
            );
        }

        try
        {
            return ReadFaithfully(storedHep, waiver);
        }
        catch (BadInputException e)
        {
            return KeepStoredHep(storedHep, cause: e.Message.TrimEnd('.'));
        }
    }

    private Probability ReadStoredHep()
    {
        var nextField = firstRow[WorksheetField.StoredHep + 1];
        if (Cells.StartsWithDigit(nextField))
            throw new BadInputException("stored HEP", DecimalComma);

        var value = Cells.RequiredNumber(firstRow[WorksheetField.StoredHep], "stored HEP");
        return Probability.Of(value, "stored HEP");
    }

    private Mode ReadMode()
    {
        var powerLevel = firstRow[WorksheetField.PowerLevel];
        return Text.Fold(powerLevel) switch
        {
            "full" => Mode.AtPower,
            "low" => Mode.LowPowerShutdown,
            _ => throw new BadInputException("power level", $"{Text.Quote(powerLevel)} is neither Full nor Low."),
        };
    }

    private ImportedWorksheet ReadFaithfully(Probability storedHep, string? waiver)
    {
        var mode = ReadMode();
        var parts = WorksheetParts.Read(partRows, mode);
        var worksheet = new Worksheet
        {
            Category = new Category(parts.Modeled, mode),
            Ratings = parts.Ratings,
            Dependences = WorksheetDependency.Read(dependencyRows),
            FloorWaiver = Justification.IfGiven(waiver),
        };
        var imported = new ImportedWorksheet(hfe, file.Name, worksheet, storedHep);

        // A level that fails the part has no multiplier to know it by.
        if (parts.Guesses.Count > 0 && storedHep == 1.0)
        {
            var recomputed = imported.Recompute(new MethodSettings(Adjustment.AboveOne));
            if (recomputed < FarBelowOne)
                throw new BadInputException("level", "an unknown level may be one that fails the task.");
        }

        foreach (var guess in parts.Guesses)
            notes.Add(file.Note(guess.Line, $"{hfe}: {guess.Message}"));

        return imported;
    }

    private ImportedWorksheet KeepStoredHep(Probability storedHep, string cause)
    {
        var why = $"The worksheet could not be read faithfully ({cause}), so its stored HEP is kept.";
        notes.Add(file.Note(firstRow.Line, $"{hfe}: {why}"));

        return new ImportedWorksheet(
            Hfe: hfe,
            File: file.Name,
            Worksheet: new Worksheet(),
            StoredHep: storedHep,
            Unreadable: why
        );
    }
}
