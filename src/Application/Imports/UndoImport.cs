namespace Sparhawk.Application.Imports;

/// <summary>
/// Puts the model back as it was before the latest import that stands. An analysis that someone has worked on since
/// stays as it is, and the event names it.
/// </summary>
[Allow(Role.Analyst, Role.Manager)]
public sealed record UndoImport(string? Reason) : CaseCommand;

internal sealed class UndoImportHandler(CaseWriter writer, ICaseStore store, ISender sender)
    : IRequestHandler<UndoImport, CaseInfo>
{
    public async Task<CaseInfo> Handle(UndoImport request, CancellationToken cancel)
    {
        var reason = Justification.Of(request.Reason, "reason");
        var job = await sender.Send(new GetImport(request.Target.Case, request.Target.Item), cancel);
        var timeline = await store.TimelineAsync(job.Case, asOf: null, cancel);

        IEnumerable<CaseEvent> Decide(CaseView view)
        {
            if (EventsIn(view) != timeline.Entries.Count)
                throw new StaleVersionException("The case has just changed. Nothing was undone: try again.");

            var import = ImportStandings.Find(timeline, job)
                ?? throw new RuleException("nothing-to-undo", "This import changed nothing, or is already undone.");
            return ImportUndoing.Undo(timeline, import, reason);
        }

        return await writer.DecideAsync(request.Target, Decide, cancel);
    }

    private static int EventsIn(CaseView view) =>
        view.Case.Version + view.Analyses.Values.Sum(analysis => analysis.Version);
}
