namespace Sparhawk.Application.Accounts;

[Allow(Role.Admin)]
public sealed record ResetPassword(string? Password) : Command, IRequest<Account>;

internal sealed class ResetPasswordHandler(IAccountStore accounts, Caller caller)
    : IRequestHandler<ResetPassword, Account>
{
    public async Task<Account> Handle(ResetPassword request, CancellationToken cancel)
    {
        var username = request.Target.Item.ToLowerInvariant();
        return (
            await accounts.WriteAsync(
                caller.Username,
                username,
                all =>
                    all.Require(username).ExternalId is null
                        ? [new PasswordChanged(username, Reset: true)]
                        : throw new RuleException(
                            "external-account",
                            "This account signs in through its provider and has no password here."
                        ),
                new(username, Account.PasswordOf(request.Password), caller.Credential!.TokenId),
                cancel
            )
        )!;
    }
}
