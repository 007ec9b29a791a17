namespace Sparhawk.Application.Accounts;

/// <summary>
/// One's own valid tokens and sessions. An administrator sees everyone's with <paramref name="All"/>.
/// </summary>
[Allow]
public sealed record ListTokens(bool? All = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<TokenInfo>>,
        IPaged;

internal sealed class ListTokensHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<ListTokens, Page<TokenInfo>>
{
    public async Task<Page<TokenInfo>> Handle(ListTokens request, CancellationToken cancel)
    {
        var ofEveryone = request.All == true;
        if (ofEveryone)
            new AllowAttribute(Role.Admin).Demand(caller);

        var window = Window.Of(request);
        var owner = ofEveryone ? null : caller.Username;
        var tokens = await accounts.TokensAsync(owner, cancel);
        return window.Over(tokens);
    }
}
