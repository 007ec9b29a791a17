namespace Sparhawk.Application.Accounts;

/// <summary>An API token for the person who is signed in, who may have no password here.</summary>
[Allow]
public sealed record CreateToken(string? Name, int? Days = null) : IRequest<IssuedToken>;

internal sealed class CreateTokenHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<CreateToken, IssuedToken>
{
    public Task<IssuedToken> Handle(CreateToken request, CancellationToken cancel) =>
        caller.Credential!.Kind == TokenKind.Session
            ? accounts.IssueAsync(
                caller.Username,
                TokenKind.Api,
                Text.Required(request.Name, "name", Text.MaxLine),
                SignIn.Life(request.Days),
                null,
                cancel
            )
            : throw new NotAllowedException(
                "session-required",
                "A token cannot make tokens, or it could outlive its own revocation. Use a password or the account page."
            );
}
