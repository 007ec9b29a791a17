using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Marten;
using Microsoft.AspNetCore.Identity;
using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Infrastructure.Accounts;

/// <summary>Accounts are events in a chain of their own. Their secrets are hashed, and kept in tables that can change.</summary>
internal sealed class AccountStore(Store store) : IAccountStore
{
    private static readonly PasswordHasher<string> Hasher = new();

    // An unknown name is checked against this, so that it takes as long as a known one.
    private static readonly Lazy<string> Decoy = new(() =>
        Hasher.HashPassword("", RandomNumberGenerator.GetHexString(32))
    );

    public static void Project(IDocumentSession session, Account account) =>
        session.QueueSqlCommand(
            "insert into accounts values (?, ?::jsonb) on conflict (username) do update set data = excluded.data",
            account.Username,
            Json.Write(account)
        );

    public async Task<IReadOnlyList<Account>> ListAsync(CancellationToken cancel) =>
        await store.Source.QueryAsync(
            "select data from accounts order by username",
            [],
            row => row.Json<Account>(0),
            cancel
        );

    public async Task<Account?> WriteAsync(
        string by,
        string username,
        Func<IReadOnlyList<Account>, IEnumerable<AccountFact>> decide,
        NewPassword? password,
        CancellationToken cancel
    )
    {
        var hash = password is null ? null : Hasher.HashPassword(username, password.Password);
        await using var writer = await ChainWriter.BeginAsync(store, Streams.AccountsChain, cancel);
        await writer.LockAsync(null, cancel);
        var all = await writer.Connection.QueryAsync(
            "select data from accounts",
            [],
            row => row.Json<Account>(0),
            cancel
        );
        var (account, stream) = (all.Find(a => a.Username == username), Streams.OfAccount(username));
        var version = await writer.Connection.ScalarAsync<int>(
            "select version::int from mt_streams where id = $1",
            [stream],
            cancel
        );
        foreach (var fact in decide(all).Select(fact => writer.Stamp(fact, by)))
        {
            writer.Link(stream, ++version, fact);
            writer.Session.Events.Append(stream, fact);
            Project(writer.Session, account = Account.Evolve(account, fact));
        }
        if (hash is not null)
        {
            await writer.Connection.ExecuteAsync(
                "insert into passwords values ($1, $2) on conflict (username) do update set hash = $2, failures = 0, locked_until = null",
                [username, hash],
                cancel
            );
        }
        if (hash is not null || account?.Disabled == true)
            await writer.Connection.ExecuteAsync(
                "delete from tokens where (username = $1 or kind = 'set-up') and id <> $2",
                [username, password?.Keep ?? Guid.Empty],
                cancel
            );
        await writer.CommitAsync();
        return account;
    }

    public async Task<IReadOnlyList<AccountFact>> HistoryAsync(CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var facts = new List<AccountFact>();
        await foreach (var stored in Ledger.ReadAsync(connection, Streams.AccountsChain, 1, cancel))
            facts.Add((AccountFact)stored.ReadFact());
        return facts;
    }

    public async Task<PasswordCheck> CheckPasswordAsync(string username, string password, CancellationToken cancel)
    {
        var (check, nowLocked) = await AttemptAsync(username, password, cancel);
        if (nowLocked)
            await WriteAsync(username, username, _ => [new AccountLocked(username)], null, CancellationToken.None);
        return check;
    }

    public async Task<IssuedToken> IssueAsync(
        string username,
        TokenKind kind,
        string name,
        TimeSpan life,
        DateTime? authenticatedAt,
        CancellationToken cancel
    )
    {
        var (id, secret) = (Guid.NewGuid(), $"sph_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}");
        var expires = await store.Source.QueryAsync(
            """
            with expired as (delete from tokens where username = $3 and expires_at < now())
            insert into tokens (id, secret_hash, username, kind, name, expires_at, authenticated_at) values ($1, $2, $3, $4, $5, now() + $6, $7::timestamptz) returning expires_at
            """,
            [id, HashOf(secret), username, kind.Id(), name, life, authenticatedAt],
            row => row.GetDateTime(0),
            cancel
        );
        return new(secret, id, expires[0]);
    }

    public async Task<Credential?> FindAsync(string token, TokenKind kind, CancellationToken cancel) =>
        (
            await store.Source.QueryAsync(
                $"""
                select a.data, t.id, coalesce(t.authenticated_at > now() - interval '{Credential.FreshMinutes} minutes', false)
                from tokens t join accounts a using (username) where t.secret_hash = $1 and t.kind = $2 and t.expires_at > now()
                """,
                [HashOf(token), kind.Id()],
                row => new Credential(row.Json<Account>(0), row.GetGuid(1), kind, row.GetBoolean(2)),
                cancel
            )
        ).Find(found => !found.Account.Disabled);

    public async Task<bool> IsSetUpTokenAsync(string token, CancellationToken cancel) =>
        (
            await store.Source.QueryAsync(
                "select from tokens where secret_hash = $1 and kind = 'set-up' and expires_at > now()",
                [HashOf(token)],
                _ => true,
                cancel
            )
        ).Count > 0;

    public async Task<IReadOnlyList<TokenInfo>> TokensAsync(string? username, CancellationToken cancel) =>
        await store.Source.QueryAsync(
            "select id, username, kind, name, created_at, expires_at from tokens where username = coalesce($1::text, username) and expires_at > now() order by created_at desc",
            [username],
            row => new TokenInfo(
                row.GetGuid(0),
                row.GetString(1),
                Kebab.Parse<TokenKind>(row.GetString(2), "kind"),
                row.GetString(3),
                row.GetDateTime(4),
                row.GetDateTime(5)
            ),
            cancel
        );

    public Task RevokeAsync(Guid id, CancellationToken cancel) =>
        store.Source.ExecuteAsync("delete from tokens where id = $1", [id], cancel);

    private static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    // The row is locked while the password is checked, so that guesses sent in parallel are all counted.
    private async Task<(PasswordCheck Check, bool NowLocked)> AttemptAsync(
        string username,
        string password,
        CancellationToken cancel
    )
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var found = await connection.QueryAsync(
            """
            select p.hash, p.failures, coalesce(p.locked_until > now(), false) from passwords p join accounts a using (username)
            where username = $1 and not (a.data ->> 'disabled')::boolean for update of p
            """,
            [username],
            row => (Hash: row.GetString(0), Failures: row.GetInt32(1), Locked: row.GetBoolean(2)),
            cancel
        );
        if (found is [{ Locked: true }])
            return (PasswordCheck.LockedOut, false);
        var result = Hasher.VerifyHashedPassword(username, found is [var known] ? known.Hash : Decoy.Value, password);
        if (found is not [var (hash, failures, _)])
            return (PasswordCheck.Wrong, false);
        if (result == PasswordVerificationResult.Success && failures == 0)
            return (PasswordCheck.Right, false);

        var wrong = result == PasswordVerificationResult.Failed;
        var locks = wrong && failures + 1 >= Account.FailuresBeforeLockout;
        await connection.ExecuteAsync(
            "update passwords set hash = $2, failures = $3, locked_until = case when $4 then now() + $5 end where username = $1",
            [
                username,
                wrong ? hash : Hasher.HashPassword(username, password),
                wrong && !locks ? failures + 1 : 0,
                locks,
                Account.Lockout,
            ],
            CancellationToken.None
        );
        await transaction.CommitAsync(CancellationToken.None);
        return (wrong ? PasswordCheck.Wrong : PasswordCheck.Right, locks);
    }
}
