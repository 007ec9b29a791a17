using System.Threading.RateLimiting;

namespace Sparhawk.Api.Hosting;

/// <summary>
/// Limits failed sign-ins from one address, across usernames. The lockout guards each account, across addresses.
/// </summary>
public sealed class SignInThrottle(ServerSettings settings) : IDisposable
{
    private readonly PartitionedRateLimiter<string> failures = PartitionedRateLimiter.Create<string, string>(address =>
        RateLimits.PerMinute(address, settings.SignInFailuresPerMinute)
    );

    public async Task<IssuedToken> SignInAsync(HttpContext context, SignIn request)
    {
        var address = context.Connection.RemoteIpAddress?.ToString() ?? "";

        // Asking for no permit tells whether any is left. Only a failure spends one.
        using var room = failures.AttemptAcquire(address, permitCount: 0);
        if (!room.IsAcquired)
            throw new BusyException("Too many sign-ins have failed from this address. Wait a minute.");

        var sender = context.RequestServices.GetRequiredService<ISender>();
        try
        {
            return await sender.Send(request, context.RequestAborted);
        }
        catch (NotSignedInException)
        {
            failures.AttemptAcquire(address, permitCount: 1).Dispose();
            throw;
        }
    }

    public void Dispose() => failures.Dispose();
}
