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
    public async Task<Page<AccountHistoryItem>> Handle(GetAccountHistory request, CancellationToken cancel)
    {
        var window = Window.Of(request);
        var facts = await accounts.HistoryAsync(cancel);
        var newestFirst = facts.Reverse().ToList();
        return window.Over(newestFirst).Select(ItemOf);
    }

    private static AccountHistoryItem ItemOf(AccountFact fact) =>
        new AccountHistoryItem(
            At: fact.At,
            By: fact.By,
            Type: fact.TypeName(),
            Username: fact.Username,
            Summary: fact.Describe()
        );
}
