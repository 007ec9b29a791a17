namespace Sparhawk.Application.Records;

[Allow]
public sealed record GetDossier(string Case, string? AsOf = null) : IRequest<Download>;

internal sealed class GetDossierHandler(ICaseStore store, IRecords records, IReportRenderer renderer, ISender sender)
    : IRequestHandler<GetDossier, Download>
{
    public async Task<Download> Handle(GetDossier request, CancellationToken cancel)
    {
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var report = await sender.Send(new GetReport(request.Case, null, timeline.LastChange.Iso()), cancel);
        return await records.DossierAsync(
            timeline.Now.Case.Key,
            timeline.Entries[^1],
            await renderer.RenderAsync(report),
            cancel
        );
    }
}
