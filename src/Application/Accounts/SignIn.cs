using System.Text.Json.Serialization;

namespace Sparhawk.Application.Accounts;

/// <summary>Trades a password for a token. <paramref name="Days"/> is its life: 30 unless told, 365 at most.</summary>
[Allow(Anonymous = true)]
public sealed record SignIn(string? Username, string? Password, string? Name = null, int? Days = null)
    : IRequest<IssuedToken>
{
    public static TimeSpan SessionLife { get; } = TimeSpan.FromHours(12);

    [JsonIgnore]
    public TokenKind Kind { get; init; }

    internal static TimeSpan Life(int? days) =>
        days is null or (>= 1 and <= 365)
            ? TimeSpan.FromDays(days ?? 30)
            : throw new BadInputException("days", "must be from 1 to 365.");
}

internal sealed class SignInHandler(IAccountStore accounts) : IRequestHandler<SignIn, IssuedToken>
{
    public async Task<IssuedToken> Handle(SignIn request, CancellationToken cancel)
    {
        var username = Text.Required(request.Username, "username", Text.MaxLine).ToLowerInvariant();
        var (name, life) = (
            Text.Optional(request.Name, "name", Text.MaxLine) ?? "",
            request.Kind == TokenKind.Session ? SignIn.SessionLife : SignIn.Life(request.Days)
        );
        return await accounts.CheckPasswordAsync(
            username,
            request.Password ?? throw new BadInputException("password", "is required."),
            cancel
        ) switch
        {
            PasswordCheck.Right => await accounts.IssueAsync(username, request.Kind, name, life, null, cancel),
            PasswordCheck.LockedOut => throw new NotSignedInException("locked-out", AccountStoreExtensions.LockedOut),
            _ => throw new NotSignedInException("wrong-credentials", "The username or the password is wrong."),
        };
    }
}
