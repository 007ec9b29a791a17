namespace Sparhawk.Application.Accounts;

/// <summary>Revokes every token and session but the one in use.</summary>
[Allow]
public sealed record ChangePassword(string? CurrentPassword, string? NewPassword) : IRequest<Account>;

internal sealed class ChangePasswordHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<ChangePassword, Account>
{
    public async Task<Account> Handle(ChangePassword request, CancellationToken cancel)
    {
        var (username, password) = (caller.Username, Account.PasswordOf(request.NewPassword, "newPassword"));
        await accounts.ConfirmAsync(username, request.CurrentPassword, "currentPassword", cancel);
        return (
            await accounts.WriteAsync(
                username,
                username,
                _ => [new PasswordChanged(username, Reset: false)],
                new(username, password, caller.Credential!.TokenId),
                cancel
            )
        )!;
    }
}
