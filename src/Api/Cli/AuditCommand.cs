using System.CommandLine;
using Sparhawk.Infrastructure.Imports;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

internal sealed class AuditCommand : Command
{
    private const int HfeWidth = 30;
    private const int EffectWidth = 9;

    private readonly Argument<string[]> files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A SAPHIRE export, Open-PSA files or spreadsheets, loose or zipped",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print the JSON of the audit route" };

    private readonly Option<string?> adjustment = new("--adjustment")
    {
        HelpName = "three-negative|above-one",
        Description = "When the adjustment factor applies",
    };

    private readonly Option<string?> combine = new("--combine")
    {
        HelpName = "guidance|sum|union",
        Description = "How diagnosis and action are combined",
    };

    private readonly Option<double?> jointFloor = new("--joint-floor")
    {
        Description = "The floor on a joint HEP; 0 turns it off [1E-5]",
    };

    private readonly Option<string[]> hfePatterns = new("--hfe-pattern")
    {
        HelpName = "GLOB",
        Description = "Which events are HFEs; may be repeated [*-XHE-*]",
    };

    public AuditCommand()
        : base("audit", "Audit a PRA model's HEPs, with no server or database")
    {
        Add(files);
        Add(json);
        Add(adjustment);
        Add(combine);
        Add(jointFloor);
        Add(hfePatterns);
        SetAction(RunAsync);
    }

    private Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var settings = SettingsOf(parsed);
        var model = Read(parsed.GetValue(files)!, settings, cancel);
        foreach (var note in model.Notes)
            Console.Error.WriteLine($"note: {note}");
        if (model.UnlistedNotes > 0)
            Console.Error.WriteLine($"note: and {model.UnlistedNotes:N0} more");

        var audit = model.Audit();
        if (parsed.GetValue(json))
        {
            CommandLine.PrintJson(audit);
        }
        else
        {
            PrintWorksheets(model);
            PrintLists(model);
            PrintFindings(audit);
        }

        return Task.CompletedTask;
    }

    private CaseSettings SettingsOf(ParseResult parsed)
    {
        var patterns = parsed.GetValue(hfePatterns);
        var given = new SettingsInput(
            Adjustment: Kebab.ParseOptional<Adjustment>(parsed.GetValue(adjustment), "--adjustment"),
            Combine: Kebab.ParseOptional<Combine>(parsed.GetValue(combine), "--combine"),
            JointFloor: parsed.GetValue(jointFloor),
            HfePatterns: patterns is [] ? null : patterns
        );
        return new CaseSettings().With(given);
    }

    private static FileAudit Read(string[] paths, CaseSettings settings, CancellationToken cancel)
    {
        var uploads = paths.Select(Open).ToList();
        var reader = new ImportReader();
        reader.Inspect(uploads);

        var model = FileAudit.Of(reader, uploads, settings, cancel);
        uploads.ForEach(upload => upload.Dispose());
        return model;
    }

    private static IUpload Open(string path)
    {
        if (Directory.Exists(path))
            throw new BadInputException(path, "is a folder. Name the files in it, or a zip of them.");

        return Upload.FromPath(path);
    }

    private static void PrintWorksheets(FileAudit model)
    {
        var basicEvents = Text.Count(model.Catalog.Events.Length, "basic event");
        var worksheets = Text.Count(model.View.Analyses.Count, "worksheet");
        Console.WriteLine($"{basicEvents}, {worksheets}");

        foreach (var analysis in model.View.Active())
            Console.WriteLine($"  {analysis.Hfe, -HfeWidth} {Numbers.Sci4(analysis.Hep)}");
    }

    private static void PrintLists(FileAudit model)
    {
        foreach (var list in model.View.Case.Lists)
        {
            var cutSets = Text.Count(list.CutSets, "cut set");
            var groups = Text.Count(list.Groups, "group");
            var line = $"{list.Name}: {cutSets} in {groups}";
            if (list.HasTotal)
            {
                var imported = model.Quantify(list.Name, Basis.Imported).Total;
                var working = model.Quantify(list.Name, Basis.Working).Total;
                line += $", total {Numbers.Sci4(imported)} as imported and {Numbers.Sci4(working)} working";
            }

            Console.WriteLine(line);
        }
    }

    private static void PrintFindings(AuditPage audit)
    {
        var findings = Text.Count(audit.Total, "finding");
        var order = audit.ListTotal is null ? "" : $", by effect on the total of {audit.List}";
        Console.WriteLine($"\n{findings}{order}");

        foreach (var finding in audit.Items)
        {
            var heading = $"{Numbers.Sci(finding.Effect), EffectWidth}  {finding.Code}  {finding.Hfe}";
            var message = $"{"", EffectWidth}  {finding.Message}";
            Console.WriteLine($"{heading}\n{message}");
        }

        if (audit.List is not null)
            Console.WriteLine($"\n{Pairs.TruncationWarning}");
    }
}
