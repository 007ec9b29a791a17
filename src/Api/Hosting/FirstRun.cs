namespace Sparhawk.Api.Hosting;

public static class FirstRun
{
    /// <summary>Sees to it that a store with no administrator can get one.</summary>
    /// <returns>The token for the one-time link, if that is the way.</returns>
    public static async Task<string?> PrepareAsync(
        IServiceProvider services,
        ServerSettings settings,
        CancellationToken cancel
    )
    {
        var accounts = services.GetRequiredService<IAccountStore>();
        if ((await accounts.ListAsync(cancel)).Any(account => account.Is(Role.Admin)))
            return null;
        var password = settings.AdminPassword is null
            ? null
            : Account.PasswordOf(settings.AdminPassword, "SPARHAWK_ADMIN_PASSWORD");
        var token = (await accounts.IssueAsync("", TokenKind.SetUp, "", TimeSpan.FromDays(1), null, cancel)).Token;
        if (password is null)
            return token;
        try
        {
            await using var scope = services.CreateAsyncScope();
            await scope
                .ServiceProvider.GetRequiredService<ISender>()
                .Send(new SetUp(token, "admin", "Administrator", password), cancel);
        }
        catch (NotAllowedException)
        {
            // Another server that started at the same time was first.
        }
        return null;
    }
}
