namespace Sparhawk.Application.Cases;

[Allow]
public sealed record GetCase(string Case, string? AsOf = null) : IRequest<CaseInfo>;

internal sealed class GetCaseHandler(ICaseStore store) : IRequestHandler<GetCase, CaseInfo>
{
    public async Task<CaseInfo> Handle(GetCase request, CancellationToken cancel)
    {
        var state = await store.CaseAsync(request.Case, Instants.Parse(request.AsOf), cancel);
        return CaseInfo.Of(state);
    }
}
