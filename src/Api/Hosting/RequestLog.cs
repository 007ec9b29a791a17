using System.Diagnostics;
using System.Net;

namespace Sparhawk.Api.Hosting;

/// <summary>One line a request: never its query, headers or body.</summary>
internal sealed partial class RequestLog(RequestDelegate next, ILogger<RequestLog> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var start = Stopwatch.GetTimestamp();
        await next(context);
        if (HealthChecks.IsProbe(context) || !log.IsEnabled(LogLevel.Information))
            return;

        var elapsed = Stopwatch.GetElapsedTime(start);
        var milliseconds = Math.Round(elapsed.TotalMilliseconds, digits: 1);
        var address = context.Connection.RemoteIpAddress;
        LogRequest(
            method: context.Request.Method,
            path: context.Request.Path.Value,
            status: context.Response.StatusCode,
            milliseconds,
            user: context.User.Identity?.Name,
            address
        );
    }

    [LoggerMessage(LogLevel.Information, "{Method} {Path} {Status} in {Milliseconds} ms for {User} from {Address}")]
    private partial void LogRequest(
        string method,
        string? path,
        int status,
        double milliseconds,
        string? user,
        IPAddress? address
    );
}
