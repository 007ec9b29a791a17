namespace Sparhawk.Domain.Accounts;

public enum Role
{
    Analyst,
    Reviewer,
    Manager,
    Admin,
}

/// <summary>A user. Accounts are disabled and never deleted, because records name them for good.</summary>
public sealed record Account(string Username, string DisplayName, ImmutableArray<Role> Roles)
{
    public const int ShortestPassword = 10;
    public const int LongestPassword = 256;
    public const int FailuresBeforeLockout = 5;

    public static TimeSpan Lockout { get; } = TimeSpan.FromMinutes(15);

    public bool Disabled { get; init; }

    /// <summary>The issuer and subject at an OpenID Connect provider. Such an account has no password.</summary>
    public string? ExternalId { get; init; }

    public static string NameOf(string? text, string field = "username")
    {
        var name = Text.Required(text, field, 100).ToLowerInvariant();
        return
            char.IsAsciiLetterOrDigit(name[0])
            && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_' or '@')
            ? name
            : throw new BadInputException(field, "starts with a letter or digit, and holds only those and . - _ @");
    }

    public static string PasswordOf(string? text, string field = "password") =>
        text is { Length: >= ShortestPassword and <= LongestPassword } && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw new BadInputException(field, $"must have {ShortestPassword} to {LongestPassword} characters.");

    public static ImmutableArray<Role> RolesOf(IEnumerable<Role>? roles) =>
        roles is null
            ? throw new BadInputException("roles", $"is required: any of {Kebab.Choices<Role>()}.")
            : [.. roles.Distinct().Order()];

    public static Account Evolve(Account? state, AccountFact fact) =>
        (state, fact) switch
        {
            (null, AccountCreated e) => new(e.Username, e.DisplayName, e.Roles) { ExternalId = e.ExternalId },
            (null, _) => throw new DamagedRecordException(
                $"An account starts with {fact.TypeName()}, not with its creation."
            ),
            (_, AccountChanged e) => state with { DisplayName = e.DisplayName, Roles = e.Roles, Disabled = e.Disabled },
            _ => state,
        };

    public bool Is(Role role) => Roles.Contains(role);
}
