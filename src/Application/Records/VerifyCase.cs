namespace Sparhawk.Application.Records;

[Allow]
public sealed record VerifyCase(string Case, IUpload? EarlierDossier = null) : IRequest<Verification>;

internal sealed class VerifyCaseHandler(IRecords records, LongWork longWork) : IRequestHandler<VerifyCase, Verification>
{
    public Task<Verification> Handle(VerifyCase request, CancellationToken cancel)
    {
        Task<Verification> VerifyAsync() => records.VerifyAsync(request.Case, request.EarlierDossier, cancel);
        return longWork.TakeTurnAsync("Checking the records", VerifyAsync, cancel);
    }
}
