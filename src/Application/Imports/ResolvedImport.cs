namespace Sparhawk.Application.Imports;

/// <summary>An upload set against a case: the catalog that results, and each list with its values.</summary>
internal sealed record ResolvedImport(
    Catalog Catalog,
    ImmutableArray<Substitution> Rules,
    IReadOnlyList<ImportedWorksheet> Worksheets,
    Dictionary<string, ValuedList> Lists,
    List<FileProblem> Notes
)
{
    public static ResolvedImport Of(ImportContents contents, CaseView view, Catalog known)
    {
        var problems = contents.Problems;
        foreach (var twice in contents.Worksheets.GroupBy(sheet => sheet.Hfe).Where(sheets => sheets.Count() > 1))
            problems.Add(
                twice.Last().File,
                null,
                $"{twice.Key} already has a worksheet in {twice.First().File}. Import the two files one after the other."
            );
        foreach (
            var twice in contents
                .Lists.GroupBy(list => list.File, StringComparer.OrdinalIgnoreCase)
                .Where(lists => lists.Count() > 1)
        )
            problems.Add(twice.Key, null, "Two cut set lists have this name, and a list is named after its file.");
        foreach (
            var values in contents
                .Events.Where(e => e.Probability is not null)
                .GroupBy(e => e.Name, StringComparer.OrdinalIgnoreCase)
        )
        {
            if (values.Max(e => e.Probability) > values.Min(e => e.Probability) * 1.001)
                problems.Add(
                    "The upload",
                    null,
                    $"Its files give {Text.Quote(values.Key)} different values: {string.Join(" and ", values.Select(e => e.Probability).Distinct())}."
                );
        }
        problems.ThrowIfAny();

        // A worksheet's stored HEP is its event's value, unless a file of values says otherwise.
        var stored = contents
            .Worksheets.Where(sheet => sheet.StoredHep is not null)
            .Select(sheet => new BasicEvent(sheet.Hfe.Value, sheet.StoredHep!.Value));
        var catalog = known.Merge(
            new([.. stored, .. contents.Events], [.. contents.Worksheets], [.. contents.Trees], [.. contents.Sequences])
            {
                Project = contents.Project,
            }
        );
        var rules = contents.Rules?.Distinct().ToImmutableArray() ?? view.Case.Substitutions;
        var after = view.After(WorksheetImport.Plan(view, contents.Worksheets, catalog, rules).Events);
        var lists = contents.Lists.ToDictionary(
            list => list.File,
            list => ListResolver.Resolve(list, catalog, after, problems, contents.Notes)
        );
        problems.ThrowIfAny();
        contents.Lists.Clear();
        foreach (var (name, (list, _)) in lists.Where(pair => pair.Value.List.Kind == ListKind.Sequences))
        {
            // A file that was cut off between two sequences looks whole. Only the tool's own results can show it.
            var present = list.Groups.Select(group => group.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
            if (
                contents.Sequences.Where(s => s.StoredValue > 0 && !present.Contains(s.Name)).ToList()
                is [var first, ..] absent
            )
                contents.Notes.Add(
                    new(
                        name,
                        null,
                        $"The .SQA file has results for {Text.Count(absent.Count, "sequence")} that this list lacks, such as {first.Name}. Is the list complete?"
                    )
                );
        }
        return new(catalog, rules, contents.Worksheets, lists, contents.Notes);
    }
}
