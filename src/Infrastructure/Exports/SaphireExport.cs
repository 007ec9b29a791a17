using System.IO.Compression;
using System.Text;
using static Sparhawk.Infrastructure.Exports.SaphireFields;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>MAR-D files for a case's HFEs, laid out as SAPHIRE 8.2 writes its own.</summary>
internal sealed class SaphireExport
{
    private const string DescriptionsHeader = "* Name, Descriptions, Project";

    private const string ValuesHeader =
        "* Name, FdT, UdC, UdT, UdValue, Prob, Lambda, Tau, Mission, Init, PF, UdValue2, Calc. Prob, Freq, "
        + "Analysis Type, Phase Type, Project";

    private const string WorksheetsHeader =
        "* Event, Model Type, Phase, Project, Desc./ Shaping Factor, Distrib. Type/ PSF, Probability/%, "
        + "Multiplier, Event Notes";

    private const string Zero = "0.000E+000";
    private const string Blank = " ";

    // SAPHIRE's codes for how an event's value is found, and for its distribution.
    private const string FromWorksheet = "X";
    private const string PlainValue = "1";
    private const string ConstrainedNoninformative = "O";

    private readonly ExportSource source;
    private readonly RulePlan plan;
    private readonly string project;
    private readonly SaphireWorksheets worksheets;

    public SaphireExport(ExportSource source)
    {
        this.source = source;
        plan = new RulePlan(source.View, source.Catalog, source.Basis, source.Lists.Select(list => list.Results));
        project = Field(source.Catalog.Project ?? source.View.Case.Key.ToUpperInvariant());
        worksheets = new SaphireWorksheets(source, plan, project);
    }

    public void Write(Stream output)
    {
        var stem = source.View.Case.Key.ToUpperInvariant();
        var events = Events().ToList();
        IEnumerable<PlannedEvent> Each(string what) => source.Work.Through($"Writing the events' {what}", events);

        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        AddFile(zip, $"{stem}.BED", Headed(DescriptionsHeader, Each("descriptions").Select(DescriptionRow)));
        AddFile(zip, $"{stem}.BEI", Headed(ValuesHeader, Each("values").Select(ValueRow)));
        AddFile(zip, $"{stem}.BEH", Headed(WorksheetsHeader, Each("worksheets").SelectMany(worksheets.BlockOf)));
        if (source.Screening is null)
        {
            AddFile(zip, $"{stem}.FAY", SaphireRules.Project(plan, project, source));
            if (plan.Markers.Count > 0)
                AddFile(zip, $"{stem}.SQY", SaphireRules.Sequences(plan, project));
        }
        AddFile(zip, "README.md", SaphireRules.ReadMe(source, plan));
    }

    /// <summary>
    /// A file starts with a byte order mark only if it is not plain ASCII, which is known once it is all written. So it
    /// goes to a scratch file first.
    /// </summary>
    private static void AddFile(ZipArchive zip, string name, IEnumerable<string> lines)
    {
        var isAscii = true;
        void WriteLines(Stream scratch)
        {
            using var writer = new StreamWriter(scratch, leaveOpen: true) { NewLine = "\r\n" };
            foreach (var line in lines)
            {
                isAscii &= Ascii.IsValid(line);
                writer.WriteLine(line);
            }
        }

        using var content = PrivateFiles.Scratch(WriteLines);
        using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
        if (!isAscii)
            entry.Write(Encoding.UTF8.Preamble);
        content.CopyTo(entry);
    }

    private IEnumerable<PlannedEvent> Events()
    {
        if (source.Screening is not { } screening)
            return plan.Events;

        // A screening run has no rules, so it needs none of their events.
        var hfes = plan.Events.Where(planned => planned.GeneratedFor is null);
        return hfes.Select(hfe => hfe with { Value = Math.Max(screening, hfe.Value) });
    }

    private IEnumerable<string> Headed(string header, IEnumerable<string> rows)
    {
        string[] head = [$"* Sparhawk: {Field(source.Stamp)}", $"{project, -NameWidth}=", header];
        return head.Concat(rows);
    }

    private string DescriptionRow(PlannedEvent planned)
    {
        var description = planned.GeneratedFor ?? DescriptionOf(planned.Name);
        return Row(NameField(planned), Field(description), project);
    }

    /// <summary>The analysis's own, or else the imported one.</summary>
    private string? DescriptionOf(string name)
    {
        var hfe = HfeName.TryOf(name);
        var own = hfe is null ? null : source.View.InForce(hfe, source.Basis)?.Worksheet.Description;
        return string.IsNullOrEmpty(own) ? source.Catalog.Find(name)?.Description : own;
    }

    private string ValueRow(PlannedEvent planned)
    {
        var middle = UnchangedImportedFields(planned) ?? ValueFields(planned);
        return Row(NameField(planned), middle, AnalysisType, Phase, project);
    }

    /// <summary>The fields as SAPHIRE wrote them, if the event keeps its value, and had and has no worksheet.</summary>
    private string? UnchangedImportedFields(PlannedEvent planned)
    {
        var imported = source.Catalog.Find(planned.Name);
        if (imported?.SaphireRow is null || imported.Probability != planned.Value)
            return null;

        var hadWorksheet = imported.SaphireRow.StartsWith(FromWorksheet, StringComparison.Ordinal);
        if (hadWorksheet || worksheets.Has(planned))
            return null;

        return imported.SaphireRow;
    }

    private string ValueFields(PlannedEvent planned)
    {
        // SAPHIRE recomputes an X event from its worksheet by its own rules.
        // Where that could give another HEP, the value goes out plain.
        var calculation = worksheets.SurelyGivesValue(planned) ? FromWorksheet : PlainValue;
        var distribution = planned.Value is > 0 and < 1 ? ConstrainedNoninformative : Blank;
        var probability = NumberField(planned.Value);
        return Row(
            calculation, // FdT
            "", // UdC
            distribution, // UdT
            Zero, // UdValue
            probability, // Prob
            Zero, // Lambda
            Zero, // Tau
            Zero, // Mission
            Blank, // Init
            Blank, // PF
            Zero, // UdValue2
            probability, // Calc. Prob
            Blank // Freq
        );
    }
}
