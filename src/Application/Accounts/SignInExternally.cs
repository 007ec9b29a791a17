namespace Sparhawk.Application.Accounts;

/// <summary>Sent only once an OpenID Connect provider's answer has been validated. The provider's roles replace the account's.</summary>
[Allow(Anonymous = true)]
public sealed record SignInExternally(
    string ExternalId,
    string? Username,
    string? DisplayName,
    IReadOnlyList<Role> Roles,
    DateTime? AuthenticatedAt
) : IRequest<IssuedToken>;

internal sealed class SignInExternallyHandler(IAccountStore accounts) : IRequestHandler<SignInExternally, IssuedToken>
{
    public async Task<IssuedToken> Handle(SignInExternally request, CancellationToken cancel)
    {
        // Records name people by username, so the first one stays, whatever the provider calls them later.
        var username = (await accounts.ListAsync(cancel))
            .FirstOrDefault(a => a.ExternalId == request.ExternalId)
            ?.Username
            ?? Account.NameOf(request.Username);
        var (name, roles) = (Text.Tidy(request.DisplayName ?? username, Text.MaxLine), Account.RolesOf(request.Roles));
        await accounts.WriteAsync(
            username,
            username,
            all =>
                all.FirstOrDefault(a => a.Username == username) switch
                {
                    null when roles.IsEmpty => [],
                    null => [new AccountCreated(username, name, roles, request.ExternalId)],
                    var other when other.ExternalId != request.ExternalId => throw new NotAllowedException(
                        "username-taken",
                        $"The username {username} belongs to another account."
                    ),
                    { Disabled: true } => throw new NotAllowedException(
                        "account-disabled",
                        "This account is disabled."
                    ),
                    var known => known.DisplayName == name && known.Roles.SequenceEqual(roles)
                        ? []
                        : [new AccountChanged(username, name, roles, false)],
                },
            null,
            cancel
        );
        return roles.IsEmpty
            ? throw new NotAllowedException("no-role", "Your provider gives you no Sparhawk role.")
            : await accounts.IssueAsync(
                username,
                TokenKind.Session,
                "",
                SignIn.SessionLife,
                request.AuthenticatedAt,
                cancel
            );
    }
}
