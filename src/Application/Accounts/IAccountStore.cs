namespace Sparhawk.Application.Accounts;

/// <summary>An API token, a browser's session, or the one-time link that creates the first administrator.</summary>
public enum TokenKind
{
    Api,
    Session,
    SetUp,
}

public sealed record TokenInfo(
    Guid Id,
    string Username,
    TokenKind Kind,
    string Name,
    DateTime CreatedAt,
    DateTime ExpiresAt
);

/// <summary>The secret is shown once. Only its hash is stored.</summary>
public sealed record IssuedToken(string Token, Guid Id, DateTime ExpiresAt);

/// <summary>A valid token with its account as that now stands.</summary>
/// <param name="IsFresh">
/// Whether an OpenID Connect provider checked the person within the last <see cref="FreshMinutes"/>.
/// </param>
public sealed record Credential(
    Account Account,
    Guid TokenId = default,
    TokenKind Kind = TokenKind.Api,
    bool IsFresh = false
)
{
    public const int FreshMinutes = 5;
}

/// <summary>
/// A new password, which lifts a lockout and revokes the account's tokens, all but <paramref name="Keep"/>.
/// </summary>
public sealed record NewPassword(string Username, string Password, Guid? Keep = null);

public enum PasswordCheck
{
    Right,
    Wrong,
    LockedOut,
}

public interface IAccountStore
{
    Task<IReadOnlyList<Account>> ListAsync(CancellationToken cancel);

    /// <summary>
    /// Decides on all accounts under one lock, and gives back the account of <paramref name="username"/> as it then is.
    /// </summary>
    Task<Account?> WriteAsync(
        string by,
        string username,
        Func<IReadOnlyList<Account>, IEnumerable<AccountFact>> decide,
        NewPassword? password,
        CancellationToken cancel
    );

    Task<IReadOnlyList<AccountFact>> HistoryAsync(CancellationToken cancel);

    /// <summary>
    /// Counts a wrong password towards the lockout. An unknown or disabled account has only wrong passwords.
    /// </summary>
    Task<PasswordCheck> CheckPasswordAsync(string username, string password, CancellationToken cancel);

    Task<IssuedToken> IssueAsync(
        string username,
        TokenKind kind,
        string name,
        TimeSpan life,
        DateTime? authenticatedAt,
        CancellationToken cancel
    );

    Task<Credential?> FindAsync(string token, TokenKind kind, CancellationToken cancel);

    Task<bool> IsSetUpTokenAsync(string token, CancellationToken cancel);

    /// <summary>The valid tokens of one account or, with none named, of all.</summary>
    Task<IReadOnlyList<TokenInfo>> TokensAsync(string? username, CancellationToken cancel);

    Task RevokeAsync(Guid id, CancellationToken cancel);
}
