namespace Sparhawk.Api.Demo;

/// <summary>The demo's store, written through the same requests as any other, with the clock set back.</summary>
public static class DemoStore
{
    public const string Password = "demo-password";

    public const string Analyst = "analyst",
        SecondAnalyst = "second-analyst",
        Reviewer = "reviewer",
        Manager = "manager",
        Admin = "admin";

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
        var (store, accounts) = (services.GetRequiredService<Store>(), services.GetRequiredService<IAccountStore>());
        if (store.Schema != Store.DemoSchema)
            throw new InvalidOperationException("The demo is only ever written to its own store.");
        var existing = await accounts.ListAsync(cancel);
        if (existing.Any(account => account.Username == Admin))
            return;
        if (existing.Count > 0)
        {
            await store.Source.ExecuteAsync($"drop schema {Store.DemoSchema} cascade", [], cancel);
            store.Source.Clear();
            await StoreSchema.MigrateAsync(store, cancel);
        }

        Task CreateAsync(Account account, string password) =>
            accounts.WriteAsync(
                Admin,
                account.Username,
                _ => [new AccountCreated(account.Username, account.DisplayName, account.Roles)],
                new(account.Username, password),
                cancel
            );

        try
        {
            store.Backdate = DateTime.UtcNow.Date.AddDays(-DemoStory.Days - 1);
            foreach (var account in Accounts[..^1])
                await CreateAsync(account, Password);
            await new DemoStory(new(services, store, cancel)).TellAsync();
        }
        finally
        {
            store.Backdate = null;
        }
        await CreateAsync(Accounts[^1], Account.PasswordOf(adminPassword ?? Password, "SPARHAWK_ADMIN_PASSWORD"));
    }
}
