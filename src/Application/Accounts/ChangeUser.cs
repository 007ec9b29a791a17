namespace Sparhawk.Application.Accounts;

/// <summary>What is left out stays as it is. A disabled account's tokens stop working at once.</summary>
[Allow(Role.Admin)]
public sealed record ChangeUser(string? DisplayName = null, IReadOnlyList<Role>? Roles = null, bool? Disabled = null)
    : Command,
        IRequest<Account>;

internal sealed class ChangeUserHandler(IAccountStore accounts, Caller caller) : IRequestHandler<ChangeUser, Account>
{
    public async Task<Account> Handle(ChangeUser request, CancellationToken cancel)
    {
        var username = request.Target.Item.ToLowerInvariant();
        return (
            await accounts.WriteAsync(
                caller.Username,
                username,
                all =>
                {
                    var account = all.Require(username);
                    var fact = new AccountChanged(
                        username,
                        Text.Required(request.DisplayName ?? account.DisplayName, "displayName", Text.MaxLine),
                        Account.RolesOf(request.Roles ?? account.Roles),
                        request.Disabled ?? account.Disabled
                    );
                    var after = Account.Evolve(account, fact);
                    return !all.Where(other => other.Username != username)
                            .Append(after)
                            .Any(a => a.Is(Role.Admin) && !a.Disabled)
                            ? throw new RuleException("last-admin", "That would leave no active administrator.")
                        : Json.Same(account, after) ? []
                        : [fact];
                },
                null,
                cancel
            )
        )!;
    }
}
