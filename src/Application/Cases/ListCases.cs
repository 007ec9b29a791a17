namespace Sparhawk.Application.Cases;

/// <param name="Q">Part of a key, title or plant.</param>
[Allow]
public sealed record ListCases(string? Q = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<CaseInfo>>,
        IPaged;

internal sealed class ListCasesHandler(ICaseStore store) : IRequestHandler<ListCases, Page<CaseInfo>>
{
    public async Task<Page<CaseInfo>> Handle(ListCases request, CancellationToken cancel)
    {
        var searchText = Text.Optional(request.Q, "q", Text.MaxLine);
        var page = await store.ListCasesAsync(searchText, Window.Of(request), cancel);
        return page.Select(CaseInfo.Of);
    }
}
