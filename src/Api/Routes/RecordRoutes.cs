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
            .MapGet("/cases/{case}/verification", VerifyAsync)
            .Costly()
            .Describe<VerifyCase, Verification>("Check the case's chain, seals and stored files");
        routes
            .MapPost("/cases/{case}/verification", VerifyAgainstDossierAsync)
            .TakesFiles()
            .Costly()
            .Describe<VerifyCase, Verification>("Check the case against an earlier dossier, sent as the part 'files'");
        routes.Get<ListKeys, Page<KeyInfo>>("/keys", "The fingerprints of this server's sealing keys");

        return api;
    }

    private static Task<Verification> VerifyAsync(string @case, ISender sender, CancellationToken cancel) =>
        sender.Send(new VerifyCase(@case), cancel);

    private static async Task<Verification> VerifyAgainstDossierAsync(string @case, ISender sender, HttpContext context)
    {
        var files = await Uploads.ReceiveAsync(context);
        try
        {
            if (files.Count != 1)
                throw new BadInputException("files", "send one dossier.");

            return await sender.Send(new VerifyCase(@case, files[0]), context.RequestAborted);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
