namespace Sparhawk.Application.Imports;

/// <summary>
/// New values that come without cut sets are meant for the lists that the case has, so those get a new revision.
/// </summary>
/// <param name="known">The case's catalog before the import.</param>
internal sealed class ListRevaluation(IModelStore models, Catalog known, ResolvedImport import)
{
    /// <summary>Adds each list whose values have moved to the import, or a note on why it keeps them.</summary>
    public async Task RunAsync(IEnumerable<ListRevision> lists, CancellationToken cancel)
    {
        foreach (var revision in lists)
        {
            var current = await models.ListAsync(revision, cancel);
            if (current.Values.Any(HasMoved))
                Revalue(revision.Name, current);
        }
    }

    /// <summary>Null if the list can take the new values.</summary>
    private static string? ReasonToKeep(ValuedList current, ImmutableArray<BasicEvent> newValues)
    {
        if (current.List.Stated is not null)
            return "it rests on its report's own product probabilities";

        foreach (var (before, after) in current.Values.Zip(newValues))
        {
            var wasAboveOne = before.Probability > 1;
            if (after.Probability > 1 && !after.Initiator && !wasAboveOne)
                return $"{after.Name} would exceed 1";
        }

        return null;
    }

    private void Revalue(string name, ValuedList current)
    {
        var newValues = current.Values.Select(NewValue).ToImmutableArray();
        var reason = ReasonToKeep(current, newValues);
        if (reason is null)
        {
            import.Lists[name] = new ValuedList(current.List, newValues);
            return;
        }

        var message = $"This list keeps its earlier values, because {reason}. Import it again with the new ones.";
        import.Notes.Add(new FileProblem(name, Line: null, message));
    }

    private bool HasMoved(BasicEvent value) =>
        known.Find(value.Name)?.Probability != import.Catalog.Find(value.Name)?.Probability;

    private BasicEvent NewValue(BasicEvent value) =>
        HasMoved(value) ? ListResolver.ValueOf(value.Name, import.Catalog) : value;
}
