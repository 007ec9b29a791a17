namespace Sparhawk.Application.Imports;

/// <summary>What an import does to one cut set list, and the revision that the case has afterwards.</summary>
internal sealed record ListChange(ListRevision List, ImportAction Action)
{
    public static ListChange Of(Case state, ListRevision uploaded)
    {
        if (state.FindList(uploaded.Name) is not { } current)
            return new ListChange(uploaded, ImportAction.Created);

        if (current.CutSetsHash == uploaded.CutSetsHash && current.ValuesHash == uploaded.ValuesHash)
            return new ListChange(current, ImportAction.Unchanged);

        var next = uploaded with { Name = current.Name, Revision = current.Revision + 1 };
        return new ListChange(next, ImportAction.Updated);
    }

    public ListOutcome AsOutcome() =>
        new ListOutcome(
            Name: List.Name,
            Kind: List.Kind,
            Revision: List.Revision,
            CutSets: List.CutSets,
            Groups: List.Groups,
            Action: Action
        );
}
