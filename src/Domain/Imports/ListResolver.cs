namespace Sparhawk.Domain.Imports;

/// <summary>Joins a file's cut sets to their events' values, and refuses a list that cannot be quantified.</summary>
public static class ListResolver
{
    private const string Truth = "<TRUE>",
        Pass = "<PASS>",
        Falsehood = "<FALSE>";

    public static ValuedList Resolve(
        ListBuilder draft,
        Catalog catalog,
        CaseView view,
        FileProblems problems,
        ICollection<FileProblem> notes
    )
    {
        if (draft.Kind == ListKind.Sequences)
            AddInitiators(draft, catalog, problems);
        var values = draft.Events.Select(name => ValueOf(name, catalog)).ToImmutableArray();
        var list = draft.Build();
        var initiators = list.Groups.Select(group => group.Initiator).ToHashSet();
        foreach (var (i, value) in values.Index())
        {
            var name = Text.Quote(value.Name);
            if (value.Probability > 1 && !value.Initiator && !initiators.Contains(i))
                problems.Add(
                    draft.File,
                    draft.FirstLine(i),
                    $"{name} has the value {value.Probability}. Only an initiator's frequency may exceed 1."
                );
            else if (value.Probability is null && draft.FirstLineWithoutValue(i) is { } line)
                problems.Add(
                    draft.File,
                    line,
                    $"{name} has no probability. Import the basic events with the cut sets, or before them."
                );
            else if (value.Probability is null && view.HfeOf(value) is not null)
                problems.Add(
                    draft.File,
                    draft.FirstLine(i),
                    $"The HFE {name} has no probability. Add the model files, or report importance too."
                );
        }
        if (list.Stated is null || problems.Any)
            return new(list, values);

        // A product's own probability is kept only where the events' values do not give it.
        var (kept, contradicted) = (0, 0);
        for (var cutSet = 0; cutSet < list.Count; cutSet++)
        {
            var product = 1.0;
            foreach (var literal in list.LiteralsOf(cutSet))
                product *= Literal.Value(literal, values[Literal.Index(literal)].Probability ?? double.NaN);
            var stated = list.Stated[cutSet];
            if (double.IsNaN(stated) || Math.Abs(product - stated) <= 1e-4 * stated)
                list.Stated[cutSet] = double.NaN;
            else
                (kept, contradicted) = (kept + 1, contradicted + (double.IsNaN(product) ? 0 : 1));
        }
        if (contradicted > 0)
            notes.Add(
                new(
                    draft.File,
                    null,
                    $"{Text.Count(contradicted, "product")} state a probability that their events' values do not give. The report's own figures are used."
                )
            );
        return new(kept == 0 ? list with { Stated = null } : list, values);
    }

    public static BasicEvent ValueOf(string name, Catalog catalog) =>
        name.ToUpperInvariant() switch
        {
            Truth or Pass => new(name, 1),
            Falsehood => new(name, 0),
            _ => catalog.Find(name) is { } known
                ? new(name, known.Probability) { Initiator = known.Initiator, Label = known.Label }
                : new(name),
        };

    private static void AddInitiators(ListBuilder draft, Catalog catalog, FileProblems problems)
    {
        var trees = catalog.Trees.ToDictionary(tree => tree.Name, StringComparer.OrdinalIgnoreCase);
        var reported = new HashSet<string>();
        foreach (var (i, group) in draft.Groups.Index().ToList())
        {
            var tree = group.Name[..group.Name.IndexOf(':')];
            if (trees.GetValueOrDefault(tree)?.Initiator is { } initiator)
                draft.SetInitiator(i, initiator);
            else if (reported.Add(tree))
            {
                problems.Add(
                    draft.File,
                    draft.LineOfGroup(i),
                    $"The event tree {Text.Quote(tree)} has no initiator. Import the .ETA file that names it with the cut sets, or before them."
                );
            }
        }
    }
}
