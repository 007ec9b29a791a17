namespace Sparhawk.Application.Cases;

/// <param name="Q">Part of a key, title or plant.</param>
[Allow]
public sealed record ListArchivedCases(string? Q = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<CaseInfo>>,
        IPaged;

internal sealed class ListArchivedCasesHandler(ICaseQueries cases) : IRequestHandler<ListArchivedCases, Page<CaseInfo>>
{
    public async Task<Page<CaseInfo>> Handle(ListArchivedCases request, CancellationToken cancel)
    {
        var searchText = Text.Optional(request.Q, "q", Text.MaxLine);
        var page = await cases.ArchivedAsync(searchText, Window.Of(request), cancel);
        return page.Select(CaseInfo.Of);
    }
}
