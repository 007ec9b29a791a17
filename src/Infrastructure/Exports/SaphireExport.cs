using System.IO.Compression;
using System.Text;
using Sparhawk.Infrastructure.Imports.Saphire;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>MAR-D files for a case's HFEs, laid out as SAPHIRE 8.2 writes its own.</summary>
internal sealed class SaphireExport(ExportSource source)
{
    private const string Zero = "0.000E+000";

    private readonly RulePlan plan = new(
        source.View,
        source.Catalog,
        source.Basis,
        source.Lists.Select(list => list.Results)
    );
    private readonly string project = Field(source.Catalog.Project ?? source.View.Case.Key.ToUpperInvariant());

    // SAPHIRE has the 2005 worksheet only, and knows no subtasks.
    private readonly Dictionary<string, ExportedSheet> sheets = source
        .Sheets()
        .Where(sheet => source.Screening is null && sheet.Worksheet is { Edition: not AspHra1995.Id, Adoption: null })
        .ToDictionary(sheet => sheet.Hfe.Value, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<PlannedEvent> Events =>
        source.Screening is { } screening
            ? plan
                .Events.Where(e => e.GeneratedFor is null)
                .Select(e => e with { Value = Math.Max(screening, e.Value) })
            : plan.Events;

    public void Write(Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, IEnumerable<string> lines)
        {
            var text = string.Concat(lines.Select(line => line + "\r\n"));
            using var writer = new StreamWriter(
                zip.CreateEntry(name).Open(),
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: !Ascii.IsValid(text))
            );
            writer.Write(text);
        }

        var stem = source.View.Case.Key.ToUpperInvariant();
        Add($"{stem}.BED", Headed("* Name, Descriptions, Project", Events.Select(Description)));
        Add(
            $"{stem}.BEI",
            Headed(
                "* Name, FdT, UdC, UdT, UdValue, Prob, Lambda, Tau, Mission, Init, PF, UdValue2, Calc. Prob, Freq, Analysis Type, Phase Type, Project",
                Events.Select(Value)
            )
        );
        Add(
            $"{stem}.BEH",
            Headed(
                "* Event, Model Type, Phase, Project, Desc./ Shaping Factor, Distrib. Type/ PSF, Probability/%, Multiplier, Event Notes",
                Events.SelectMany(Worksheet)
            )
        );
        if (source.Screening is null)
            Add($"{stem}.FAY", SaphireRules.Project(plan, project, source));
        if (source.Screening is null && plan.Markers.Count > 0)
            Add($"{stem}.SQY", SaphireRules.Sequences(plan, project));
        Add("README.md", SaphireRules.ReadMe(source, plan));
    }

    private static string Number(double value) => value.ToString("0.000E+000");

    /// <summary>MAR-D has no quoting, so text must hold neither a comma nor a line break.</summary>
    private static string Field(string? text) =>
        (text ?? "").ReplaceLineEndings(" ").Replace('\t', ' ').Replace(MarD.Comma, "* ;").Replace(",", MarD.Comma);

    private static string Name(PlannedEvent e) => Field(e.Name).PadRight(48);

    private IEnumerable<string> Headed(string header, IEnumerable<string> rows) =>
        [$"* Sparhawk: {Field(source.Stamp)}", $"{project, -48}=", header, .. rows];

    private string Description(PlannedEvent e)
    {
        var own = HfeName.TryOf(e.Name) is { } hfe
            ? source.View.InForce(hfe, source.Basis)?.Worksheet.Description
            : null;
        return $"{Name(e)}, {Field(e.GeneratedFor ?? (string.IsNullOrEmpty(own) ? source.Catalog.Find(e.Name)?.Description : own))}, {project}";
    }

    private string Value(PlannedEvent e)
    {
        var (imported, sheet) = (source.Catalog.Find(e.Name), sheets.GetValueOrDefault(e.Name));
        if (
            sheet is null
            && imported is { SaphireRow: { } row }
            && imported.Probability == e.Value
            && !row.StartsWith('X')
        )
            return $"{Name(e)}, {row}, RANDOM, CD, {project}";
        // SAPHIRE recomputes an X event from its worksheet by its own rules. Where that could give another HEP, the value goes out plain.
        var agrees =
            sheet is not null
            && Enum.GetValues<Combine>()
                .Where(combine => combine != Combine.Union)
                .All(combine =>
                    (sheet.Worksheet with { Settings = new(Adjustment.AboveOne, combine) }).Quantify()
                        is { Floored: false, BeforeFloor: >= Calculator.Floor } result
                    && Numbers.SameToFourDigits(
                        e.Value,
                        (LinkOf(sheet)?.Level ?? DependenceLevel.Zero).Conditional(result.Hep)
                    )
                );
        return $"{Name(e)}, {(agrees ? "X" : "1")}, , {(e.Value is > 0 and < 1 ? "O" : " ")}, {Zero}, {Number(e.Value)}, {Zero}, {Zero}, {Zero},  ,  , {Zero}, {Number(e.Value)},  , RANDOM, CD, {project}";
    }

    // Only a stand-in has its dependence on its worksheet. Any other HFE's is applied by the rules.
    private Assessment? LinkOf(ExportedSheet sheet) =>
        source.Basis == Basis.Imported ? sheet.Worksheet.Dependences.FirstOrDefault()
        : plan.BuiltInLink(sheet.Hfe) is { } link ? sheet.Worksheet.DependenceOn(link.Predecessor)
        : null;

    private IEnumerable<string> Worksheet(PlannedEvent e)
    {
        var start = $"{Name(e)}, RANDOM, CD, {project}";
        if (sheets.GetValueOrDefault(e.Name) is not { Worksheet: var sheet } exported)
            return [$"{start}, N, ", MarD.EndOfBlock];
        var (link, mode) = (LinkOf(exported), sheet.Category!.Mode);
        List<string> rows = [$"Y, {(mode == Mode.AtPower ? "Full" : "Low")}, {Number(e.Value)}"];
        foreach (var part in Enum.GetValues<Part>())
        {
            var modeled = sheet.Category.Parts.Contains(part);
            rows.Add(modeled ? $"{part} is modeled., {Edition.NominalHep(part):0.000E-0}" : $"{part} is not modeled.,");
            rows.AddRange(
                sheet
                    .Slots()
                    .Where(slot => slot.Part == part)
                    .Select(slot =>
                    {
                        var level = slot.Psf.FindLevel(slot.Rating?.Level ?? Level.Nominal)!;
                        return $"{SaphireNames.Of(slot.Psf)}, {SaphireNames.Of(slot.Psf, level)}, 100%, {level.On(part, mode, slot.Rating?.Multiplier)!.Multiplier ?? 1:0.00############}, "
                            + Field(slot.Rating?.Justification?.Value);
                    })
            );
        }
        rows.Add(
            link is null
                ? "Dependency is not modeled., "
                : $"Dependency is modeled., Dep. = {link.Level.Equation()}, {link.Level} Dependence"
        );
        if (link is not null)
            rows.Add(link.Answers is { } answers ? SaphireNames.Of(answers) : ", , , , ");
        return
        [
            .. sheet.FloorWaiver is null
                ? []
                : new[] { $"* {WorksheetFile.WaiverRemark}, {Field(e.Name)}, {Field(sheet.FloorWaiver.Value)}" },
            .. rows.Select(row => $"{start}, {row}"),
            MarD.EndOfBlock,
        ];
    }
}
