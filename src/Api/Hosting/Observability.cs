using System.Diagnostics;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Sparhawk.Api.Hosting;

internal static class Observability
{
    public static void AddObservability(this WebApplicationBuilder builder, ServerSettings settings)
    {
        // The framework's own request lines hold query strings, and the set-up link has a secret in its own.
        builder
            .Logging.ClearProviders()
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Sparhawk.Api.Accounts", LogLevel.Warning)
            .AddFilter("System", LogLevel.Warning);
        if (settings.JsonLogs)
            builder.Logging.AddJsonConsole(console => (console.UseUtcTimestamp, console.TimestampFormat) = (true, "O"));
        else
            builder.Logging.AddSimpleConsole(console => console.SingleLine = true);
        if (!settings.Telemetry)
            return;
        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("sparhawk"))
            .WithTracing(tracing =>
                tracing
                    .AddAspNetCoreInstrumentation(requests =>
                        requests.Filter = context => !context.Request.Path.StartsWithSegments("/health")
                    )
                    .AddNpgsql()
            )
            .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter("System.Runtime"))
            .WithLogging()
            .UseOtlpExporter();
    }
}

/// <summary>One line a request: never its query, headers or body.</summary>
internal sealed partial class RequestLog(RequestDelegate next, ILogger<RequestLog> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var start = Stopwatch.GetTimestamp();
        await next(context);
        if (context.Request.Path.StartsWithSegments("/health") || !log.IsEnabled(LogLevel.Information))
            return;
        var (milliseconds, address) = (
            Math.Round(Stopwatch.GetElapsedTime(start).TotalMilliseconds, 1),
            context.Connection.RemoteIpAddress
        );
        LogRequest(
            context.Request.Method,
            context.Request.Path.Value,
            context.Response.StatusCode,
            milliseconds,
            context.User.Identity?.Name,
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
        System.Net.IPAddress? address
    );
}
