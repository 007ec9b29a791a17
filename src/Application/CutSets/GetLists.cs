namespace Sparhawk.Application.CutSets;

[Allow]
public sealed record GetLists(string Case, string? AsOf = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<ListInfo>>,
        IPaged;

internal sealed class GetListsHandler(ICaseStore store) : IRequestHandler<GetLists, Page<ListInfo>>
{
    public async Task<Page<ListInfo>> Handle(GetLists request, CancellationToken cancel)
    {
        var window = Window.Of(request);
        var state = await store.CaseAsync(request.Case, Instants.Parse(request.AsOf), cancel);
        return window.Over<ListRevision>(state.Lists).Select(ListInfo.Of);
    }
}
