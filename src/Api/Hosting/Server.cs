using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.FileProviders;
using Sparhawk.Api.Accounts;
using Sparhawk.Api.Pages;
using Sparhawk.Api.Routes;
using Sparhawk.Application;
using Sparhawk.Infrastructure;

namespace Sparhawk.Api.Hosting;

/// <summary>Puts the server together.</summary>
public static class Server
{
    public const int MostJsonBytes = 2 << 20;

    public static IFileProvider Assets { get; } = new EmbeddedFileProvider(typeof(Server).Assembly, "assets");

    public static WebApplication Build(Store store, ServerSettings settings)
    {
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(Server).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        builder
            .WebHost.UseKestrelHttpsConfiguration()
            .UseUrls(settings.Urls.Split(';'))
            .ConfigureKestrel(kestrel =>
                (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostJsonBytes)
            );
        builder.AddObservability(settings);
        builder
            .Services.AddSingleton(settings)
            .AddApplication()
            .AddInfrastructure(store)
            .AddSignIn(settings)
            .AddRateLimits(settings)
            .AddApiReference()
            .AddHttpContextAccessor()
            .AddScoped<Visit>()
            .AddScoped<IReportRenderer, ViewRenderer>()
            .AddScoped<ViewRenderer>()
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
                Json.Configure(json.SerializerOptions).NumberHandling = System
                    .Text
                    .Json
                    .Serialization
                    .JsonNumberHandling
                    .Strict
            )
            .AddRazorPages();

        var app = builder.Build();
        if (!settings.TrustedProxies.IsEmpty)
            app.UseForwardedHeaders(Forwarding(settings));
        if (settings.JsonLogs)
            app.UseMiddleware<RequestLog>();
        app.Use(SecurityHeaders.AddAsync);
        app.UseMiddleware<Problems>();
        app.UseStaticFiles(new StaticFileOptions { FileProvider = Assets, RequestPath = "/assets" });
        app.UseRouting().UseAuthentication().UseAuthorization().Use(SignInSetup.GuardAsync).UseRateLimiter();

        app.MapGet("/health/live", () => new { status = "live" }).AllowAnonymous().ExcludeFromDescription();
        app.MapGet("/health/ready", async (CancellationToken cancel) =>
                await store.IsReadyAsync(cancel)
                    ? Results.Ok(new { status = "ready" })
                    : Problems.Unavailable.AsResult()
            )
            .AllowAnonymous()
            .ExcludeFromDescription();
        app.MapGroup(Links.Api)
            .MapAccounts()
            .MapMethod()
            .MapCases()
            .MapAnalyses()
            .MapReviews()
            .MapImports()
            .MapCutSets()
            .MapRecords();
        app.MapApiReference();
        if (settings.Oidc is not null)
            app.MapOidc();
        app.MapRazorPages();
        return app;
    }

    private static ForwardedHeadersOptions Forwarding(ServerSettings settings)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders =
                ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in settings.TrustedProxies)
            options.KnownIPNetworks.Add(network);
        return options;
    }
}
