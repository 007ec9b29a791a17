namespace Sparhawk.Infrastructure.Exports;

/// <summary>The three tables with rows to overwrite. Together they make a small model that imports as it stands.</summary>
internal static class Templates
{
    private const string Hfe = "EXAMPLE-XHE-XM-ALIGN";

    public static Sheet Of(TemplateTable table) =>
        table switch
        {
            TemplateTable.Ratings => new(
                "Ratings",
                ["hfe", "part", "psf", "level", "justification", "description"],
                from part in Enum.GetValues<Part>()
                from psf in Edition.Current.Psfs
                let stressed = psf.Id == SparH2005.Stress && part == Part.Diagnosis
                select new object?[]
                {
                    Hfe,
                    part.Id(),
                    psf.Id,
                    stressed ? "high" : Level.Nominal,
                    stressed ? "Say why this PSF drives performance." : null,
                    "Crew fails to align the standby pump",
                }
            ),
            TemplateTable.BasicEvents => new(
                "Basic events",
                ["name", "probability", "description", "initiator"],
                [
                    ["EXAMPLE-IE", 0.1, "An initiating event, with its frequency", "yes"],
                    ["EXAMPLE-PUMP-A", 3e-3, "The running pump fails", null],
                    ["EXAMPLE-PUMP-B", 3e-3, "The standby pump fails", null],
                    [Hfe, 2e-2, "Crew fails to align the standby pump", null],
                ]
            ),
            _ => new(
                "Cut sets",
                ["group", "events"],
                [
                    ["SEQUENCE-1", $"EXAMPLE-IE * EXAMPLE-PUMP-A * {Hfe}"],
                    ["SEQUENCE-1", $"EXAMPLE-IE * EXAMPLE-PUMP-A * /{Hfe} * EXAMPLE-PUMP-B"],
                ]
            ),
        };

    public static Sheet Levels() =>
        new(
            "Levels",
            ["psf", "level", "diagnosis", "action", "meaning"],
            from psf in Edition.Current.Psfs
            from level in psf.Levels
            select new object?[]
            {
                psf.Id,
                level.Id,
                level.Diagnosis?.ToString(),
                level.Action?.ToString() ?? "not offered",
                level.Definition,
            }
        );
}
