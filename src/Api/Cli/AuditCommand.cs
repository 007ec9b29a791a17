using System.CommandLine;
using Sparhawk.Infrastructure.Imports;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

internal static class AuditCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "A SAPHIRE export, Open-PSA files or spreadsheets, loose or zipped",
        };
        var json = new Option<bool>("--json") { Description = "Print the JSON of the audit route" };
        var adjustment = new Option<string?>("--adjustment")
        {
            HelpName = "three-negative|above-one",
            Description = "When the adjustment factor applies",
        };
        var combine = new Option<string?>("--combine")
        {
            HelpName = "guidance|sum|union",
            Description = "How diagnosis and action are combined",
        };
        var floor = new Option<double?>("--joint-floor")
        {
            Description = "The floor on a joint HEP; 0 turns it off [1E-5]",
        };
        var patterns = new Option<string[]>("--hfe-pattern")
        {
            HelpName = "GLOB",
            Description = "Which events are HFEs; may be repeated [*-XHE-*]",
        };
        var command = new Command("audit", "Audit a PRA model's HEPs, with no server or database")
        {
            files,
            json,
            adjustment,
            combine,
            floor,
            patterns,
        };
        command.SetAction(
            (parsed, cancel) =>
            {
                var settings = new CaseSettings().With(
                    new(
                        Kebab.ParseOptional<Adjustment>(parsed.GetValue(adjustment), "--adjustment"),
                        Kebab.ParseOptional<Combine>(parsed.GetValue(combine), "--combine"),
                        parsed.GetValue(floor),
                        parsed.GetValue(patterns) is { Length: > 0 } globs ? globs : null
                    )
                );
                var uploads = parsed
                    .GetValue(files)!
                    .Select(path =>
                        Directory.Exists(path)
                            ? throw new BadInputException(path, "is a folder. Name the files in it, or a zip of them.")
                            : Upload.FromPath(path)
                    )
                    .ToList();
                var reader = new ImportReader();
                reader.Inspect(uploads);
                var model = FileAudit.Of(reader, uploads, settings, cancel);
                uploads.ForEach(upload => upload.Dispose());
                foreach (var note in model.Notes)
                    Console.Error.WriteLine($"note: {note}");
                if (parsed.GetValue(json))
                    CommandLine.PrintJson(model.Audit());
                else
                    Print(model, model.Audit());
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static void Print(FileAudit model, AuditPage audit)
    {
        Console.WriteLine(
            $"{Text.Count(model.Catalog.Events.Length, "basic event")}, {Text.Count(model.View.Analyses.Count, "worksheet")}"
        );
        foreach (var analysis in model.View.Active())
            Console.WriteLine($"  {analysis.Hfe, -30} {Numbers.Sci4(analysis.Hep)}");
        foreach (var list in model.View.Case.Lists)
        {
            Console.WriteLine(
                $"{list.Name}: {Text.Count(list.CutSets, "cut set")} in {Text.Count(list.Groups, "group")}"
                    + (
                        list.HasTotal
                            ? $", total {Numbers.Sci4(model.Quantify(list.Name, Basis.Imported).Total)} as imported and {Numbers.Sci4(model.Quantify(list.Name, Basis.Working).Total)} working"
                            : ""
                    )
            );
        }
        Console.WriteLine(
            $"\n{Text.Count(audit.Total, "finding")}{(audit.ListTotal is null ? "" : $", by effect on the total of {audit.List}")}"
        );
        foreach (var finding in audit.Items)
            Console.WriteLine(
                $"{Numbers.Sci(finding.Effect), 9}  {finding.Code}  {finding.Hfe}\n{"", 11}{finding.Message}"
            );
        if (audit.List is not null)
            Console.WriteLine($"\n{Pairs.TruncationWarning}");
    }
}
