namespace Sparhawk.Api.Demo;

/// <summary>The demo's store, written through the same requests as any other, with the clock set back.</summary>
public static class DemoStore
{
    public const string Password = "demo-password";

    public const string Analyst = "analyst";
    public const string SecondAnalyst = "second-analyst";
    public const string Reviewer = "reviewer";
    public const string Manager = "manager";
    public const string Admin = "admin";

    // The administrator comes last, and so marks a demo that was written to its end.
    public static ImmutableArray<Account> Accounts { get; } =
    [
        new(Analyst, "Analyst", [Role.Analyst]),
        new(SecondAnalyst, "Second analyst", [Role.Analyst]),
        new(Reviewer, "Reviewer", [Role.Reviewer]),
        new(Manager, "Manager", [Role.Manager]),
        new(Admin, "Administrator", [Role.Admin]),
    ];

    public static async Task EnsureAsync(IServiceProvider services, string? adminPassword, CancellationToken cancel)
    {
        var store = services.GetRequiredService<Store>();
        var accounts = services.GetRequiredService<IAccountStore>();
        if (store.Schema != Store.DemoSchema)
            throw new InvalidOperationException("The demo is only ever written to its own store.");

        var existing = await accounts.ListAsync(cancel);
        if (existing.Any(account => account.Username == Admin))
            return;
        if (existing.Count > 0)
            await DiscardUnfinishedAsync(store, cancel);

        try
        {
            store.Backdate = DateTime.UtcNow.Date.AddDays(-DemoStory.Days - 1);
            foreach (var account in Accounts[..^1])
                await CreateAsync(accounts, account, Password, cancel);

            await DemoStory.TellAsync(new DemoStage(services, store, cancel));
        }
        finally
        {
            store.Backdate = null;
        }

        var administrator = Accounts[^1];
        var password = Account.PasswordOf(adminPassword ?? Password, "SPARHAWK_ADMIN_PASSWORD");
        await CreateAsync(accounts, administrator, password, cancel);
    }

    private static async Task DiscardUnfinishedAsync(Store store, CancellationToken cancel)
    {
        await store.Source.ExecuteAsync($"drop schema {Store.DemoSchema} cascade", [], cancel);
        store.Source.Clear();
        await StoreSchema.MigrateAsync(store, cancel);
    }

    private static async Task CreateAsync(
        IAccountStore accounts,
        Account account,
        string password,
        CancellationToken cancel
    )
    {
        await accounts.WriteAsync(
            by: Admin,
            username: account.Username,
            decide: _ => [new AccountCreated(account.Username, account.DisplayName, account.Roles)],
            password: new NewPassword(account.Username, password),
            cancel
        );
    }
}
