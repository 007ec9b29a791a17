namespace Sparhawk.Application.Accounts;

public sealed record AccountHistoryItem(DateTime At, string By, string Type, string Username, string Summary);

/// <summary>Every change to accounts and roles, the newest first.</summary>
[Allow]
public sealed record GetAccountHistory(int? Limit = null, string? Cursor = null)
    : IRequest<Page<AccountHistoryItem>>,
        IPaged;

internal sealed class GetAccountHistoryHandler(IAccountStore accounts)
    : IRequestHandler<GetAccountHistory, Page<AccountHistoryItem>>
{
    public async Task<Page<AccountHistoryItem>> Handle(GetAccountHistory request, CancellationToken cancel) =>
        Window
            .Of(request)
            .Over((await accounts.HistoryAsync(cancel)).Reverse().ToList())
            .Select(fact => new AccountHistoryItem(fact.At, fact.By, fact.TypeName(), fact.Username, fact.Describe()));
}
