namespace Sparhawk.Application.Records;

[Allow]
public sealed record ListKeys(int? Limit = null, string? Cursor = null) : IRequest<Page<KeyInfo>>, IPaged;

internal sealed class ListKeysHandler(IRecords records) : IRequestHandler<ListKeys, Page<KeyInfo>>
{
    public Task<Page<KeyInfo>> Handle(ListKeys request, CancellationToken cancel)
    {
        var page = Window.Of(request).Over(records.Keys());
        return Task.FromResult(page);
    }
}
