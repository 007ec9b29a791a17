namespace Sparhawk.Application.Accounts;

/// <summary>One's own token or, for an administrator, anyone's. The id <c>current</c> is the token in use.</summary>
[Allow]
public sealed record RevokeToken(string Id) : IRequest<TokenInfo>;

internal sealed class RevokeTokenHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<RevokeToken, TokenInfo>
{
    public async Task<TokenInfo> Handle(RevokeToken request, CancellationToken cancel)
    {
        var id = ParseId(request.Id);
        var owner = caller.Account.Is(Role.Admin) ? null : caller.Username;
        var revocable = await accounts.TokensAsync(owner, cancel);
        var token = revocable.FirstOrDefault(token => token.Id == id) ?? throw new NotFoundException("such token");

        await accounts.RevokeAsync(id, cancel);
        return token;
    }

    /// <summary>Text that is no id gives the empty one, which no token has.</summary>
    private Guid ParseId(string text)
    {
        if (text == "current")
            return caller.Credential!.TokenId;

        return Guid.TryParse(text, out var id) ? id : Guid.Empty;
    }
}
