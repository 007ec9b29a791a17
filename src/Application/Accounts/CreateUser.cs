namespace Sparhawk.Application.Accounts;

[Allow(Role.Admin)]
public sealed record CreateUser(string? Username, string? DisplayName, string? Password, IReadOnlyList<Role>? Roles)
    : IRequest<Account>;

internal sealed class CreateUserHandler(IAccountStore accounts, Caller caller) : IRequestHandler<CreateUser, Account>
{
    public async Task<Account> Handle(CreateUser request, CancellationToken cancel)
    {
        var username = Account.NameOf(request.Username);
        var created = new AccountCreated(
            username,
            Text.Required(request.DisplayName, "displayName", Text.MaxLine),
            Account.RolesOf(request.Roles)
        );
        return (
            await accounts.WriteAsync(
                caller.Username,
                username,
                all =>
                    all.Any(a => a.Username == username)
                        ? throw new RuleException("user-exists", $"There is already a user {username}.")
                        : [created],
                new(username, Account.PasswordOf(request.Password)),
                cancel
            )
        )!;
    }
}
