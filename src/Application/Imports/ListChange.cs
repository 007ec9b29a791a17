namespace Sparhawk.Application.Imports;

/// <summary>What an import does to one cut set list, and the revision that the case has afterwards.</summary>
internal sealed record ListChange(ListRevision List, ImportAction Action)
{
    public static ListChange Of(Case state, ListRevision uploaded)
    {
        if (state.FindList(uploaded.Name) is not { } current)
            return new ListChange(
                uploaded with
                {
                    Revision = state.NextRevisionOf(uploaded.Name),
                },
                ImportAction.Created
            );

        if (current.HasSameContentAs(uploaded))
            return new ListChange(current, ImportAction.Unchanged);

        var next = uploaded with { Name = current.Name, Revision = state.NextRevisionOf(current.Name) };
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
