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
        AddLogging(builder.Logging, settings);
        if (settings.Telemetry)
            AddTelemetry(builder.Services);
    }

    private static void AddLogging(ILoggingBuilder logging, ServerSettings settings)
    {
        // The framework's own request lines hold query strings, and the set-up link has a secret in its own.
        logging
            .ClearProviders()
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Sparhawk.Api.Accounts", LogLevel.Warning)
            .AddFilter("System", LogLevel.Warning);

        if (settings.JsonLogs)
        {
            logging.AddJsonConsole(console =>
            {
                console.UseUtcTimestamp = true;
                console.TimestampFormat = "O";
            });
        }
        else
        {
            logging.AddSimpleConsole(console => console.SingleLine = true);
        }
    }

    private static void AddTelemetry(IServiceCollection services)
    {
        services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("sparhawk"))
            .WithTracing(ConfigureTracing)
            .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter("System.Runtime"))
            .WithLogging()
            .UseOtlpExporter();
    }

    private static void ConfigureTracing(TracerProviderBuilder tracing)
    {
        tracing.AddAspNetCoreInstrumentation(requests => requests.Filter = context => !HealthChecks.IsProbe(context));
        tracing.AddNpgsql();
    }
}
