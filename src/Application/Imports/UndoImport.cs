namespace Sparhawk.Application.Imports;

/// <summary>
/// Puts the model back as it was before the latest import that stands. An analysis that someone has worked on since
/// stays as it is, and the event names it.
/// </summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record UndoImport(string? Reason) : CaseCommand;

internal sealed class UndoImportHandler(CaseWriter writer, ICaseStore store, BaseReader bases, ISender sender)
    : IRequestHandler<UndoImport, CaseInfo>
{
    public async Task<CaseInfo> Handle(UndoImport request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        var job = await sender.Send(new GetImport(request.Target.Case, request.Target.Item), cancel);
        var timeline = await store.TimelineAsync(job.Case, asOf: null, cancel);
        var pinned = await PinnedAsync(timeline.Now.Case, cancel);

        IEnumerable<CaseEvent> Decide(CaseView view)
        {
            if (EventsIn(view) != timeline.Entries.Count)
                throw new StaleVersionException("The case has just changed. Nothing was undone: try again.");

            var import = ImportStandings.Find(timeline, job)
                ?? throw new RuleException("nothing-to-undo", "This import changed nothing, or is already undone.");
            return ImportUndoing.Undo(timeline, import, pinned, reason);
        }

        return await writer.DecideAsync(request.Target, Decide, cancel);
    }

    private async Task<BaseSnapshot?> PinnedAsync(Case state, CancellationToken cancel)
    {
        if (state.Pin?.Holds != true)
            return null;
        return new BaseSnapshot(await bases.PinnedAsync(state, asOf: null, cancel));
    }

    private static int EventsIn(CaseView view) =>
        view.Case.Version + view.Analyses.Values.Sum(analysis => analysis.Version);
}
