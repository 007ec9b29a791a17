namespace Sparhawk.Application.Cases;

/// <param name="Q">Part of a key, title or plant.</param>
[Allow]
public sealed record ListCases(string? Q = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<CaseInfo>>,
        IPaged;

internal sealed class ListCasesHandler(ICaseStore store) : IRequestHandler<ListCases, Page<CaseInfo>>
{
    public async Task<Page<CaseInfo>> Handle(ListCases request, CancellationToken cancel) =>
        (await store.ListCasesAsync(Text.Optional(request.Q, "q", Text.MaxLine), Window.Of(request), cancel)).Select(
            CaseInfo.Of
        );
}
