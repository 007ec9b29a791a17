using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.Options;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Accounts;

/// <summary>
/// Bearer tokens for programs and a cookie for pages. The cookie holds a token too, so both are looked up at each request,
/// and a revocation, a disabled account or a change of role counts at once on every server.
/// </summary>
public static class SignInSetup
{
    public const string Cookie = "Cookie",
        Bearer = "Bearer",
        AntiforgeryHeader = "X-CSRF-Token";

    private const string Either = "Either",
        TokenClaim = "token";

    public static IServiceCollection AddSignIn(this IServiceCollection services, ServerSettings settings)
    {
        // Browsers share cookies between ports, so the demo's must not displace those of a real server beside it.
        var name = settings.Demo ? "sparhawk-demo" : "sparhawk";
        services.AddDataProtection().SetApplicationName("sparhawk");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<IXmlRepository>((keys, repository) => keys.XmlRepository = repository);
        services.AddAntiforgery(antiforgery =>
            (
                antiforgery.HeaderName,
                antiforgery.Cookie.Name,
                antiforgery.Cookie.SecurePolicy,
                antiforgery.Cookie.SameSite
            ) = (AntiforgeryHeader, $"{name}-antiforgery", CookieSecurePolicy.SameAsRequest, SameSiteMode.Lax)
        );
        services
            .AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        var authentication = services
            .AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either =>
                either.ForwardDefaultSelector = context =>
                    context
                        .Request.Headers.Authorization.ToString()
                        .StartsWith($"{Bearer} ", StringComparison.OrdinalIgnoreCase)
                        ? Bearer
                        : Cookie
            )
            .AddScheme<AuthenticationSchemeOptions, BearerHandler>(Bearer, null)
            .AddCookie(Cookie, cookie =>
            {
                (cookie.Cookie.Name, cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (
                    name,
                    SignIn.SessionLife,
                    false
                );
                cookie.Events.OnValidatePrincipal = ValidateAsync;
                cookie.Events.OnRedirectToLogin = redirect =>
                {
                    if (Problems.IsApi(redirect.HttpContext))
                        redirect.Response.StatusCode = 401;
                    else
                        redirect.Response.Redirect(
                            $"/sign-in?returnUrl={Uri.EscapeDataString(redirect.Request.Path + redirect.Request.QueryString)}"
                        );
                    return Task.CompletedTask;
                };
            });
        if (settings.Oidc is { } oidc)
            authentication.AddOidc(oidc);
        return services;
    }

    public static async Task<ClaimsPrincipal> SessionOfAsync(HttpContext context, IssuedToken session)
    {
        var credential = await context
            .RequestServices.GetRequiredService<IAccountStore>()
            .FindAsync(session.Token, TokenKind.Session, context.RequestAborted)
            ?? throw new NotAllowedException("account-disabled", "This account is disabled.");
        return Principal(credential, Cookie, new Claim(TokenClaim, session.Token));
    }

    public static async Task StartSessionAsync(HttpContext context, IssuedToken session) =>
        await context.SignInAsync(Cookie, await SessionOfAsync(context, session));

    /// <summary>A path on this server, or else its first page. Anything more would make the sign-in page an open redirect.</summary>
    public static string Local(string? url) =>
        url is ['/', not ('/' or '\\'), ..] && url.All(c => c is > ' ' and <= '~') ? url : "/";

    /// <summary>Refuses a route's request before its body is read: for the wrong role, or for a cookie without the page's antiforgery token.</summary>
    public static async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<AllowAttribute>() is { Anonymous: false } rule)
        {
            var caller = context.RequestServices.GetRequiredService<Caller>();
            rule.Demand(caller);
            if (
                caller.Credential!.Kind == TokenKind.Session
                && !HttpMethods.IsGet(context.Request.Method)
                && !(
                    context.Request.Headers.ContainsKey(AntiforgeryHeader)
                    && await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context)
                )
            )
            {
                throw new NotAllowedException(
                    "antiforgery",
                    "This page was opened under another sign-in. Reload it: what you typed is kept."
                );
            }
        }
        await next(context);
    }

    private static ClaimsPrincipal Principal(Credential credential, string scheme, params Claim[] more) =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.NameIdentifier, credential.Account.Username),
                    new(ClaimTypes.Name, credential.Account.Username),
                    .. more,
                ],
                scheme
            )
        );

    private static async Task<Credential?> AdmitAsync(HttpContext context, string token, TokenKind kind) =>
        context.RequestServices.GetRequiredService<Caller>().Credential = await context
            .RequestServices.GetRequiredService<IAccountStore>()
            .FindAsync(token, kind, context.RequestAborted);

    private static async Task ValidateAsync(CookieValidatePrincipalContext cookie)
    {
        if (
            await AdmitAsync(cookie.HttpContext, cookie.Principal?.FindFirstValue(TokenClaim) ?? "", TokenKind.Session)
            is null
        )
            cookie.RejectPrincipal();
    }

    private sealed class BearerHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory loggers,
        UrlEncoder encoder
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, loggers, encoder)
    {
        protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
            await AdmitAsync(Context, Request.Headers.Authorization.ToString()[Bearer.Length..].Trim(), TokenKind.Api)
                is { } credential
                ? AuthenticateResult.Success(new(Principal(credential, Bearer), Bearer))
                : AuthenticateResult.NoResult();
    }
}
