namespace Sparhawk.Api.Hosting;

public static class FirstRun
{
    private static readonly TimeSpan LinkLife = TimeSpan.FromDays(1);

    /// <summary>Sees to it that a store with no administrator can get one.</summary>
    /// <returns>The token for the one-time link, if that is the way.</returns>
    public static async Task<string?> PrepareAsync(
        IServiceProvider services,
        ServerSettings settings,
        CancellationToken cancel
    )
    {
        var accounts = services.GetRequiredService<IAccountStore>();
        var existing = await accounts.ListAsync(cancel);
        if (existing.Any(account => account.Is(Role.Admin)))
            return null;

        if (settings.AdminPassword is null)
            return await IssueSetUpTokenAsync(accounts, cancel);

        var password = Account.PasswordOf(settings.AdminPassword, "SPARHAWK_ADMIN_PASSWORD");
        var token = await IssueSetUpTokenAsync(accounts, cancel);
        var request = new SetUp(token, Username: "admin", DisplayName: "Administrator", password);
        await SetUpAsync(services, request, cancel);
        return null;
    }

    private static async Task<string> IssueSetUpTokenAsync(IAccountStore accounts, CancellationToken cancel)
    {
        var issued = await accounts.IssueAsync(
            username: "",
            kind: TokenKind.SetUp,
            name: "",
            life: LinkLife,
            authenticatedAt: null,
            cancel
        );
        return issued.Token;
    }

    private static async Task SetUpAsync(IServiceProvider services, SetUp request, CancellationToken cancel)
    {
        try
        {
            await using var scope = services.CreateAsyncScope();
            var sender = scope.ServiceProvider.GetRequiredService<ISender>();
            await sender.Send(request, cancel);
        }
        catch (NotAllowedException)
        {
            // Another server that started at the same time was first.
        }
    }
}
