namespace Sparhawk.Application.Accounts;

[Allow]
public sealed record ListUsers(int? Limit = null, string? Cursor = null) : IRequest<Page<Account>>, IPaged;

internal sealed class ListUsersHandler(IAccountStore accounts) : IRequestHandler<ListUsers, Page<Account>>
{
    public async Task<Page<Account>> Handle(ListUsers request, CancellationToken cancel)
    {
        var window = Window.Of(request);
        var all = await accounts.ListAsync(cancel);
        return window.Over(all);
    }
}
