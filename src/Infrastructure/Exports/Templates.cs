namespace Sparhawk.Infrastructure.Exports;

/// <summary>
/// The three tables with rows to overwrite. Together they make a small model that imports as it stands.
/// </summary>
internal static class Templates
{
    private const string Hfe = "EXAMPLE-XHE-XM-ALIGN";
    private const string HfeDescription = "Crew fails to align the standby pump";

    public static Sheet Of(TemplateTable table) =>
        table switch
        {
            TemplateTable.Ratings => Ratings(),
            TemplateTable.BasicEvents => BasicEvents(),
            _ => CutSets(),
        };

    public static Sheet Levels()
    {
        Column<(Psf Psf, Level Level)>[] columns =
        [
            new("psf", row => row.Psf.Id),
            new("level", row => row.Level.Id),
            new("diagnosis", row => row.Level.Diagnosis?.ToString()),
            new("action", row => row.Level.Action?.ToString() ?? "not offered"),
            new("meaning", row => row.Level.Definition),
        ];
        var rows = from psf in Edition.Current.Psfs from level in psf.Levels select (psf, level);
        return Sheet.Of("Levels", columns, rows);
    }

    private static Sheet Ratings()
    {
        string[] header = ["hfe", "part", "psf", "level", "justification", "description"];
        var rows = from part in Enum.GetValues<Part>() from psf in Edition.Current.Psfs select RatingRow(part, psf);
        return new Sheet("Ratings", header, rows);
    }

    private static object?[] RatingRow(Part part, Psf psf)
    {
        var isDriver = psf.Id == SparH2005.Stress && part == Part.Diagnosis;
        var level = isDriver ? "high" : Level.Nominal;
        var justification = isDriver ? "Say why this PSF drives performance." : null;
        return [Hfe, part.Id(), psf.Id, level, justification, HfeDescription];
    }

    private static Sheet BasicEvents()
    {
        string[] header = ["name", "probability", "description", "initiator"];
        object?[][] rows =
        [
            ["EXAMPLE-IE", 0.1, "An initiating event, with its frequency", "yes"],
            ["EXAMPLE-PUMP-A", 3e-3, "The running pump fails", null],
            ["EXAMPLE-PUMP-B", 3e-3, "The standby pump fails", null],
            [Hfe, 2e-2, HfeDescription, null],
        ];
        return new Sheet("Basic events", header, rows);
    }

    private static Sheet CutSets()
    {
        string[] header = ["group", "events"];
        object?[][] rows =
        [
            ["SEQUENCE-1", $"EXAMPLE-IE * EXAMPLE-PUMP-A * {Hfe}"],
            ["SEQUENCE-1", $"EXAMPLE-IE * EXAMPLE-PUMP-A * /{Hfe} * EXAMPLE-PUMP-B"],
        ];
        return new Sheet("Cut sets", header, rows);
    }
}
