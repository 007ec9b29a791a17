namespace Sparhawk.Application.Records;

[Allow]
public sealed record GetDossier(string Case, string? AsOf = null) : IRequest<Download>;

internal sealed class GetDossierHandler(
    ICaseStore store,
    IRecords records,
    IReportRenderer renderer,
    ISender sender,
    LongWork longWork
) : IRequestHandler<GetDossier, Download>
{
    public async Task<Download> Handle(GetDossier request, CancellationToken cancel)
    {
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var head = timeline.Entries[^1];

        // The report is of the same moment as the events, even if the case changes meanwhile.
        var report = await sender.Send(new GetReport(request.Case, AsOf: timeline.LastChange.Iso()), cancel);
        async Task<Download> PackAsync()
        {
            var reportHtml = await renderer.RenderAsync(report);
            return await records.DossierAsync(timeline.Now.Case.Key, head, reportHtml, cancel);
        }

        return await longWork.TakeTurnAsync("Packing the dossier", PackAsync, cancel);
    }
}
