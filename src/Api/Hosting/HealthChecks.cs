namespace Sparhawk.Api.Hosting;

/// <summary>The routes that a load balancer or an orchestrator probes.</summary>
internal static class HealthChecks
{
    private const string Root = "/health";

    public static bool IsProbe(HttpContext context) => context.Request.Path.StartsWithSegments(Root);

    public static void MapHealthChecks(this IEndpointRouteBuilder routes, Store store)
    {
        var health = routes.MapGroup(Root).AllowAnonymous().ExcludeFromDescription();
        health.MapGet("/live", () => new { status = "live" });
        health.MapGet("/ready", (CancellationToken cancel) => ReadinessAsync(store, cancel));
    }

    private static async Task<IResult> ReadinessAsync(Store store, CancellationToken cancel)
    {
        var isReady = await store.IsReadyAsync(cancel);
        return isReady ? Results.Ok(new { status = "ready" }) : Problems.Unavailable.AsResult();
    }
}
