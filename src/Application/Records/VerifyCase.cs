namespace Sparhawk.Application.Records;

[Allow]
public sealed record VerifyCase(string Case, IUpload? EarlierDossier = null) : IRequest<Verification>;

internal sealed class VerifyCaseHandler(IRecords records) : IRequestHandler<VerifyCase, Verification>
{
    public Task<Verification> Handle(VerifyCase request, CancellationToken cancel) =>
        records.VerifyAsync(request.Case, request.EarlierDossier, cancel);
}
