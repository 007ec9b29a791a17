using System.Threading.RateLimiting;

namespace Sparhawk.Api.Hosting;

internal static class RateLimits
{
    /// <summary>
    /// The policy of routes that hold a core or a large file: a budget for each user on each server.
    /// </summary>
    public const string Costly = "costly";

    public static IServiceCollection AddRateLimits(this IServiceCollection services, ServerSettings settings)
    {
        RateLimitPartition<string> BudgetOfUser(HttpContext context) =>
            PerMinute(context.User.Identity?.Name ?? "", settings.CostlyRequestsPerMinute);

        services.AddSingleton<SignInThrottle>();
        return services.AddRateLimiter(limits =>
        {
            limits.AddPolicy(Costly, BudgetOfUser);
            limits.OnRejected = (_, _) =>
                throw new BusyException("You have made too many costly requests. Wait a minute.");
        });
    }

    public static RateLimitPartition<string> PerMinute(string key, int permits) =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = permits,
            Window = TimeSpan.FromMinutes(1),
        });
}
