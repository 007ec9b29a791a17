namespace Sparhawk.Application.Accounts;

/// <summary>An API token for the person who is signed in, who may have no password here.</summary>
[Allow]
public sealed record CreateToken(string? Name, int? Days = null) : IRequest<IssuedToken>;

internal sealed class CreateTokenHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<CreateToken, IssuedToken>
{
    public Task<IssuedToken> Handle(CreateToken request, CancellationToken cancel)
    {
        if (caller.Credential!.Kind != TokenKind.Session)
        {
            throw new NotAllowedException(
                "session-required",
                "A token cannot make tokens, or it could outlive its own revocation. "
                    + "Use a password or the account page."
            );
        }

        var name = Text.Required(request.Name, "name", Text.MaxLine);
        var life = SignIn.Life(request.Days);
        return accounts.IssueAsync(caller.Username, TokenKind.Api, name, life, authenticatedAt: null, cancel);
    }
}
