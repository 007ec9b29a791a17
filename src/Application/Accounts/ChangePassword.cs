namespace Sparhawk.Application.Accounts;

/// <summary>Revokes every token and session but the one in use.</summary>
[Allow]
public sealed record ChangePassword(string? CurrentPassword, string? NewPassword) : IRequest<Account>;

internal sealed class ChangePasswordHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<ChangePassword, Account>
{
    public async Task<Account> Handle(ChangePassword request, CancellationToken cancel)
    {
        var username = caller.Username;
        var password = Account.PasswordOf(request.NewPassword, "newPassword");
        await accounts.ConfirmAsync(username, request.CurrentPassword, "currentPassword", cancel);

        var account = await accounts.WriteAsync(
            by: username,
            username,
            decide: _ => [new PasswordChanged(username, Reset: false)],
            new NewPassword(username, password, Keep: caller.Credential!.TokenId),
            cancel
        );
        return account!;
    }
}
