using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Accounts;

/// <summary>Sign-in through an OpenID Connect provider, by the code flow with PKCE. Roles come from the ID token's claims.</summary>
internal static class Oidc
{
    public const string StartPath = "/sign-in/oidc";

    private const string Scheme = "Oidc";

    public static void AddOidc(this AuthenticationBuilder authentication, OidcSettings settings) =>
        authentication.AddOpenIdConnect(Scheme, oidc =>
        {
            (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (
                settings.Authority,
                settings.ClientId,
                settings.ClientSecret
            );
            (oidc.SignInScheme, oidc.CallbackPath, oidc.MapInboundClaims) = (
                SignInSetup.Cookie,
                $"{StartPath}/callback",
                false
            );
            oidc.RequireHttpsMetadata = !new Uri(settings.Authority).IsLoopback;
            // A redirect, not a cross-site post, so that no cookie needs SameSite=None.
            (oidc.ResponseType, oidc.ResponseMode) = ("code", "query");
            foreach (var cookie in new[] { oidc.NonceCookie, oidc.CorrelationCookie })
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            oidc.Events.OnTicketReceived = async ticket =>
            {
                var person = ticket.Principal!;
                var session = await ticket
                    .HttpContext.RequestServices.GetRequiredService<ISender>()
                    .Send(
                        new SignInExternally(
                            $"{settings.Authority.TrimEnd('/')} {person.FindFirstValue("sub")}",
                            person.FindFirstValue(settings.UsernameClaim),
                            person.FindFirstValue("name"),
                            [
                                .. Enum.GetValues<Role>()
                                    .Where(role =>
                                        person.HasClaim(settings.RolesClaim, settings.RolePrefix + role.Id())
                                    ),
                            ],
                            long.TryParse(person.FindFirstValue("auth_time"), out var seconds)
                                ? DateTime.UnixEpoch.AddSeconds(seconds)
                                : null
                        )
                    );
                ticket.Principal = await SignInSetup.SessionOfAsync(ticket.HttpContext, session);
                (ticket.Properties!.IssuedUtc, ticket.Properties.ExpiresUtc) = (null, null);
            };
            oidc.Events.OnRemoteFailure = failure =>
                throw new NotAllowedException(
                    "provider-refused",
                    $"The sign-in through your provider did not succeed. {failure.Failure?.Message}"
                );
        });

    /// <summary>With <c>fresh</c>, the provider is asked to check the person again, as a sign-off needs.</summary>
    public static void MapOidc(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet(StartPath, (string? returnUrl, bool? fresh) =>
            {
                var challenge = new OpenIdConnectChallengeProperties { RedirectUri = SignInSetup.Local(returnUrl) };
                if (fresh == true)
                    (challenge.Prompt, challenge.MaxAge) = ("login", TimeSpan.Zero);
                return Results.Challenge(challenge, [Scheme]);
            })
            .AllowAnonymous()
            .ExcludeFromDescription();
}
