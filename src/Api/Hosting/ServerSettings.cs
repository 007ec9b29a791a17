using System.Net;

namespace Sparhawk.Api.Hosting;

/// <param name="RolePrefix">What the provider puts before a role's name, as in <c>sparhawk-analyst</c>.</param>
public sealed record OidcSettings(
    string Authority,
    string ClientId,
    string? ClientSecret,
    string RolesClaim = "roles",
    string RolePrefix = "",
    string UsernameClaim = "preferred_username"
);

/// <summary>All that configures a server, apart from its store. docs/operations.md lists the variables.</summary>
public sealed record ServerSettings
{
    public const string Loopback = "http://127.0.0.1:5080";

    public string Urls { get; init; } = Loopback;

    public bool Demo { get; init; }

    public string? AdminPassword { get; init; }

    /// <summary>The proxies whose X-Forwarded headers are believed. With none, no such header is.</summary>
    public ImmutableArray<IPNetwork> TrustedProxies { get; init; } = [];

    public OidcSettings? Oidc { get; init; }

    /// <summary>Logs as JSON lines, with one for each request.</summary>
    public bool JsonLogs { get; init; }

    public bool Telemetry { get; init; }

    public int SignInFailuresPerMinute { get; init; } = 30;

    public int CostlyRequestsPerMinute { get; init; } = 300;

    public static ServerSettings From(Func<string, string?> environment, string? urls = null)
    {
        string? Get(string name) => environment($"SPARHAWK_{name}") is { Length: > 0 } value ? value : null;
        int? Count(string name) =>
            Get(name) is not { } text ? null
            : int.TryParse(text, out var count) && count > 0 ? count
            : throw new BadInputException($"SPARHAWK_{name}", "must be a whole number above 0.");

        var usual = new ServerSettings();
        return new()
        {
            Urls = Addresses(urls ?? Get("URLS") ?? environment("ASPNETCORE_URLS") ?? Loopback),
            AdminPassword = Get("ADMIN_PASSWORD"),
            TrustedProxies =
            [
                .. (Get("TRUSTED_PROXIES") ?? "")
                    .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                    .Select(Network),
            ],
            Oidc = Get("OIDC_AUTHORITY") is not { } authority
                ? null
                : new(
                    Uri.TryCreate(authority, UriKind.Absolute, out var uri)
                    && (uri.Scheme == "https" || (uri.Scheme == "http" && uri.IsLoopback))
                        ? authority
                        : throw new BadInputException("SPARHAWK_OIDC_AUTHORITY", "must be an https address."),
                    Get("OIDC_CLIENT_ID")
                        ?? throw new BadInputException("SPARHAWK_OIDC_CLIENT_ID", "is required with an authority."),
                    Get("OIDC_CLIENT_SECRET"),
                    Get("OIDC_ROLES_CLAIM") ?? "roles",
                    Get("OIDC_ROLE_PREFIX") ?? "",
                    Get("OIDC_USERNAME_CLAIM") ?? "preferred_username"
                ),
            JsonLogs = Get("LOG_FORMAT") switch
            {
                null or "text" => false,
                "json" => true,
                _ => throw new BadInputException("SPARHAWK_LOG_FORMAT", "must be text or json."),
            },
            Telemetry = !string.IsNullOrEmpty(environment("OTEL_EXPORTER_OTLP_ENDPOINT")),
            SignInFailuresPerMinute = Count("SIGN_IN_FAILURES_PER_MINUTE") ?? usual.SignInFailuresPerMinute,
            CostlyRequestsPerMinute = Count("COSTLY_REQUESTS_PER_MINUTE") ?? usual.CostlyRequestsPerMinute,
        };
    }

    private static string Addresses(string urls) =>
        urls.Split(';')
            .All(url =>
                Uri.TryCreate(url.Replace("*", "any").Replace("+", "any"), UriKind.Absolute, out var uri)
                && uri is { Scheme: "http" or "https", AbsolutePath: "/" }
            )
            ? urls
            : throw new BadInputException(
                "--urls",
                $"{Text.Quote(urls)} is not an address to listen on, such as {Loopback}."
            );

    private static IPNetwork Network(string text) =>
        IPNetwork.TryParse(text.Contains('/') ? text : $"{text}/{(text.Contains(':') ? 128 : 32)}", out var network)
            ? network
            : throw new BadInputException(
                "SPARHAWK_TRUSTED_PROXIES",
                $"{Text.Quote(text)} is neither an address nor a network such as 10.0.0.0/8."
            );
}
