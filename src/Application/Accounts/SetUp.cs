namespace Sparhawk.Application.Accounts;

/// <summary>Creates the first administrator, with the one-time token that the server printed.</summary>
[Allow(Anonymous = true)]
public sealed record SetUp(string? Token, string? Username, string? DisplayName, string? Password) : IRequest<Account>;

internal sealed class SetUpHandler(IAccountStore accounts) : IRequestHandler<SetUp, Account>
{
    public async Task<Account> Handle(SetUp request, CancellationToken cancel)
    {
        var spent = new NotAllowedException(
            "set-up-closed",
            "This link has expired or has been used. While there is no administrator, the server prints a new one at each start."
        );
        if (!await accounts.IsSetUpTokenAsync(request.Token ?? "", cancel))
            throw spent;
        var username = Account.NameOf(request.Username);
        var created = new AccountCreated(
            username,
            Text.Required(request.DisplayName, "displayName", Text.MaxLine),
            [Role.Admin]
        );
        return (
            await accounts.WriteAsync(
                username,
                username,
                all => all.Any(a => a.Is(Role.Admin) || a.Username == username) ? throw spent : [created],
                new(username, Account.PasswordOf(request.Password)),
                cancel
            )
        )!;
    }
}
