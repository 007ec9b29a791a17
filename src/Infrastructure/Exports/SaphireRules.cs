using Sparhawk.Infrastructure.Imports.Saphire;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>A <see cref="RulePlan"/> in SAPHIRE's post-processing language, and the note on loading it.</summary>
internal static class SaphireRules
{
    private const int NamesPerLine = 4;

    public static IEnumerable<string> Project(RulePlan plan, string project, ExportSource source) =>
        [
            $"{project}=",
            $"| Sparhawk: {source.Stamp}",
            "| Add these rules after the project's own. Do not replace those with this file.",
            .. source.View.Case.Substitutions.Select(rule =>
                $"{RulesFile.Remark} {rule.Given} {rule.Replaced} {rule.StandIn}"
            ),
            "",
            "| Dependence: one chain for each dependent HFE, its strongest level first.",
            .. plan.Chains.SelectMany(Chain),
            "",
            "| The joint floor: each rule takes a cut set with exactly these HFEs.",
            .. plan.Floors.SelectMany(floor => Chain([floor])),
        ];

    public static IEnumerable<string> Sequences(RulePlan plan, string project) =>
        from marker in plan.Markers
        where marker.Key.Contains(':')
        from line in new[]
        {
            $"{project}, {string.Join(", ", marker.Key.Split(':', 2))}=",
            "if always then",
            $"   AddEvent = {marker.Value};",
            "endif",
            MarD.EndOfBlock,
        }
        select line;

    public static IEnumerable<string> ReadMe(ExportSource source, RulePlan plan) =>
        [
            $"# {source.Stamp}",
            "",
            "These files follow the layout of SAPHIRE 8.2's own exports. They have not been loaded into SAPHIRE by Sparhawk's authors:",
            "try them on a copy of the project first.",
            "",
            .. source.Screening is not null
                ? new[]
                {
                    "1. Load the .BED, .BEI and .BEH files into a copy of the project, and solve it.",
                    "2. Import only the new cut set file into the case. Its HFEs then keep the case's values, not the screening ones.",
                }
                :
                [
                    "1. Load the .BED, .BEI and .BEH files.",
                    "2. Paste the rules of the .FAY file after the project's own. Loading that file would replace them.",
                    plan.Markers.Count == 0
                        ? ""
                        : "3. Add the rules of the .SQY file to their sequences. They must run before the project's rules.\r\n",
                    "An event whose HEP SAPHIRE might compute otherwise from its worksheet has calculation type 1, so that the value here stands.",
                    "The floor rules cover the combinations in the case's lists. Import a new solution and export again to cover new ones.",
                ],
        ];

    private static IEnumerable<string> Chain(IReadOnlyList<Branch> chain) =>
        [
            .. chain.SelectMany(
                (branch, i) =>
                    (string[])
                        [
                            $"{(i == 0 ? "if" : "elseif")} {Condition(branch)} then",
                            .. branch.Delete.Select(name => $"   DeleteEvent = {name};"),
                            $"   AddEvent = {branch.Add};",
                        ]
            ),
            "endif",
        ];

    private static string Condition(Branch branch) =>
        string.Join(
            " *\r\n   ",
            branch
                .Required.Concat(branch.OneOf.Select(names => $"({string.Join(" + ", names)})"))
                .Concat(branch.Absent.Select(name => $"~{name}"))
                .Chunk(NamesPerLine)
                .Select(names => string.Join(" * ", names))
        );
}
