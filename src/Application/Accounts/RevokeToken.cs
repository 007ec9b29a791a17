namespace Sparhawk.Application.Accounts;

/// <summary>One's own token or, for an administrator, anyone's. The id <c>current</c> is the token in use.</summary>
[Allow]
public sealed record RevokeToken(string Id) : IRequest<TokenInfo>;

internal sealed class RevokeTokenHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<RevokeToken, TokenInfo>
{
    public async Task<TokenInfo> Handle(RevokeToken request, CancellationToken cancel)
    {
        var id =
            request.Id == "current" ? caller.Credential!.TokenId
            : Guid.TryParse(request.Id, out var parsed) ? parsed
            : Guid.Empty;
        var token = (
            await accounts.TokensAsync(caller.Account.Is(Role.Admin) ? null : caller.Username, cancel)
        ).FirstOrDefault(t => t.Id == id) ?? throw new NotFoundException("such token");
        await accounts.RevokeAsync(id, cancel);
        return token;
    }
}
