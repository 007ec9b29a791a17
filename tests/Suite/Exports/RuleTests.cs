using Microsoft.Extensions.DependencyInjection;
using Sparhawk.Tests.Suite.CutSets;

namespace Sparhawk.Tests.Suite.Exports;

public class RuleTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public void On_the_generic_pwr_as_imported() => Check(Samples.ReadPwr(), Samples.PwrList);

    [Fact]
    public void On_the_generic_pwr_with_every_pair_assessed_and_some_sequences_exempt()
    {
        var model = Samples.ReadPwr();
        var random = new Random(11);
        var rows = new CutSetRanking(model.Quantify(Samples.PwrList, Basis.Working), CutSetFilter.None)
            .From(0)
            .Where(row => row.Hfes.Length > 1)
            .ToList();
        Assert.Contains(rows, row => row.Hfes.Length > 2);
        // The pairs of the model's own rules come first, so that its stand-ins follow an assessment too.
        var pairs = model
            .View.Case.Substitutions.Select(rule => (Earlier: rule.Given, Later: rule.Replaced))
            .Concat(
                rows.SelectMany(row =>
                    row.Hfes.SelectMany(
                        (first, i) => row.Hfes.Skip(i + 1).Select(second => (Earlier: first, Later: second))
                    )
                )
            )
            .Distinct();
        foreach (var (earlier, later) in pairs)
        {
            if (DependenceGraph.CycleThrough(later, earlier, model.View.Analyses.Values) is not null)
                continue;
            var together = rows.Where(row =>
                    row.Hfes.Contains(earlier) && row.Hfes.Any(hfe => hfe.Key.StartsWith(later.Key))
                )
                .Select(row => row.Group)
                .ToList();
            AnalysisFact[] opening = model.View.Analyses.ContainsKey(later)
                ? []
                :
                [
                    new AnalysisOpened("audit", later, "", SparH2005.Id, new()),
                    new Categorized([Part.Action], Mode.AtPower, SparH2005.Id),
                ];
            var link = new DependenceAssessed(earlier, (DependenceLevel)random.Next(5), null, Sheets.Why)
            {
                ExemptSequences = together.Count > 0 && random.Next(2) == 0 ? [random.Pick(together)] : [],
            };
            model = model with
            {
                View = model.View.After(opening.Append(link).Select(fact => new CaseEvent(later, fact))),
            };
        }
        Check(model, Samples.PwrList);
    }

    [Fact]
    public void On_random_lists_links_exemptions_and_waivers()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var model = new RandomCase(seed);
            for (var edit = 0; edit < 80; edit++)
                model.Edit();
            Check(model.Model, "list.csv", seed % 4 == 0 ? Basis.Signed : Basis.Working);
        }
    }

    [Fact]
    public void The_floor_rules_do_not_grow_with_the_hfes_that_they_leave_out()
    {
        // Fifty pairs of HFEs at 1E-3, each under the floor, in a model with more and more HFEs.
        int NamesInFloorRules(int hfes)
        {
            var events = Enumerable.Range(0, hfes).Select(i => $"OP-XHE-{i},1e-3\n");
            var cutSets = Enumerable.Range(1, 50).Select(i => $"OP-XHE-0 * OP-XHE-{i}\n");
            var model = Samples.Read(
                Samples.Utf8("events.csv", "name,probability\n" + string.Concat(events)),
                Samples.Utf8("list.csv", "events\n" + string.Concat(cutSets))
            );
            Check(model, "list.csv");
            var plan = new RulePlan(
                model.View,
                model.Catalog,
                Basis.Working,
                [model.Quantify("list.csv", Basis.Working)]
            );
            return plan.Floors.Sum(rule => rule.Required.Length + rule.Absent.Length);
        }

        // Each names its two HFEs, and the counter of a third.
        Assert.Equal(50 * 3, NamesInFloorRules(60));
        Assert.Equal(50 * 3, NamesInFloorRules(600));
    }

    [Fact]
    public void A_floor_rule_leaves_alone_a_larger_combination_that_a_later_solution_brings()
    {
        var model = Samples.Read(
            Samples.Utf8("events.csv", "name,probability\nA-XHE-1,1e-3\nB-XHE-1,1e-3\nC-XHE-1,0.5"),
            Samples.Utf8("list.csv", "events\nA-XHE-1 * B-XHE-1")
        );
        var interpreter = Export(model, "list.csv", Basis.Working);
        Close(1e-5, interpreter.Apply("any", ["A-XHE-1", "B-XHE-1"], _ => double.NaN));
        Close(1e-3 * 1e-3 * 0.5, interpreter.Apply("any", ["A-XHE-1", "B-XHE-1", "C-XHE-1"], _ => double.NaN));
    }

    private RuleInterpreter Export(FileAudit model, string list, Basis basis)
    {
        var results = model.Quantify(list, basis);
        var source = new ExportSource(
            new([], model.View),
            model.Catalog,
            basis,
            DateTime.UnixEpoch,
            [(model.View.Case.RequireList(list), results)]
        );
        using var bytes = new MemoryStream();
        using (
            var export = site.App.Services.GetRequiredService<IExporter>().Export(ExportFormat.Saphire, source).Content
        )
            export.CopyTo(bytes);
        return new RuleInterpreter(bytes.ToArray());
    }

    private void Check(FileAudit model, string list, Basis basis = Basis.Working)
    {
        var results = model.Quantify(list, basis);
        var interpreter = Export(model, list, basis);

        double ValueOf(string? name) => name is null ? 1 : model.Catalog.Find(name)!.Probability!.Value;
        var ranking = new CutSetRanking(results, CutSetFilter.None);
        foreach (var row in ranking.From(0))
        {
            // Each exported value has four digits. A success of a large HEP magnifies that rounding.
            var hfes = row.Events.Where(name => name.Contains("-XHE-")).Sum(name => name[0] == '/' ? 20 : 1);
            Close(
                row.Value,
                ValueOf(row.Initiator) * interpreter.Apply(row.Group, row.Events, ValueOf),
                1e-12 + (5e-4 * hfes)
            );
        }
    }
}
