namespace Sparhawk.Api.Routes;

internal static class RecordRoutes
{
    public static IEndpointRouteBuilder MapRecords(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Records");
        routes
            .Get<GetDossier, Download>(
                "/cases/{case}/dossier",
                "The case's events, files, report and sealed manifest, as one zip"
            )
            .Costly();
        routes
            .Get<GetReport, Report>("/cases/{case}/report", "What the printed report of the case, or of one HFE, holds")
            .Costly();
        routes
            .MapGet("/cases/{case}/verification", (string @case, ISender sender, CancellationToken cancel) =>
                sender.Send(new VerifyCase(@case), cancel)
            )
            .Costly()
            .Describe<VerifyCase, Verification>("Check the case's chain, seals and stored files");
        routes
            .MapPost("/cases/{case}/verification", AgainstDossierAsync)
            .TakesFiles()
            .Costly()
            .Describe<VerifyCase, Verification>("Check the case against an earlier dossier, sent as the part 'files'");
        routes.Get<ListKeys, Page<KeyInfo>>("/keys", "The fingerprints of this server's sealing keys");
        return api;
    }

    private static async Task<Verification> AgainstDossierAsync(string @case, ISender sender, HttpContext context)
    {
        var files = await Uploads.ReceiveAsync(context);
        try
        {
            return await sender.Send(
                new VerifyCase(
                    @case,
                    files is [var dossier] ? dossier : throw new BadInputException("files", "send one dossier.")
                ),
                context.RequestAborted
            );
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
