using System.Threading.RateLimiting;

namespace Sparhawk.Api.Hosting;

internal static class RateLimits
{
    /// <summary>The policy of routes that hold a core or a large file: a budget for each user on each server.</summary>
    public const string Costly = "costly";

    public static IServiceCollection AddRateLimits(this IServiceCollection services, ServerSettings settings) =>
        services
            .AddSingleton<SignInThrottle>()
            .AddRateLimiter(limits =>
            {
                limits.AddPolicy(Costly, context =>
                    PerMinute(context.User.Identity?.Name ?? "", settings.CostlyRequestsPerMinute)
                );
                limits.OnRejected = (_, _) =>
                    throw new BusyException("You have made too many costly requests. Wait a minute.");
            });

    public static RateLimitPartition<string> PerMinute(string key, int permits) =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ =>
            new() { PermitLimit = permits, Window = TimeSpan.FromMinutes(1) }
        );
}

/// <summary>Limits failed sign-ins from one address, across usernames. The lockout guards each account, across addresses.</summary>
public sealed class SignInThrottle(ServerSettings settings) : IDisposable
{
    private readonly PartitionedRateLimiter<string> failures = PartitionedRateLimiter.Create<string, string>(address =>
        RateLimits.PerMinute(address, settings.SignInFailuresPerMinute)
    );

    public async Task<IssuedToken> SignInAsync(HttpContext context, SignIn request)
    {
        var address = context.Connection.RemoteIpAddress?.ToString() ?? "";
        using var room = failures.AttemptAcquire(address, 0);
        if (!room.IsAcquired)
            throw new BusyException("Too many sign-ins have failed from this address. Wait a minute.");
        try
        {
            return await context.RequestServices.GetRequiredService<ISender>().Send(request, context.RequestAborted);
        }
        catch (NotSignedInException)
        {
            failures.AttemptAcquire(address).Dispose();
            throw;
        }
    }

    public void Dispose() => failures.Dispose();
}
