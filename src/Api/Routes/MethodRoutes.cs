using System.Text.Json;
using System.Threading.Channels;

namespace Sparhawk.Api.Routes;

internal static class MethodRoutes
{
    private const string JsonLines = "application/x-ndjson";

    public static IEndpointRouteBuilder MapMethod(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Method");
        routes.Get<GetMethod, MethodTables>(
            "/method",
            "PSFs, levels and multipliers, with their provenance and frequency"
        );
        routes.Send<Calculate, Calculation>("POST", "/calculate", "Compute an HEP, storing nothing");
        routes
            .MapPost("/simulations", SimulateAsync)
            .Takes<Simulate>()
            .Costly()
            .Describe<Simulate, SimulationResult>(
                $"Run the simulation study. With 'Accept: {JsonLines}', progress lines come first. Hanging up cancels it"
            );
        return api;
    }

    private static async Task<IResult> SimulateAsync(ISender sender, HttpContext context)
    {
        var (request, cancel) = (await Routing.ReadAsync<Simulate>(context), context.RequestAborted);
        if (!context.Request.Headers.Accept.ToString().Contains(JsonLines))
            return Results.Json(await sender.Send(request, cancel), Json.Wire);

        var progress = Channel.CreateUnbounded<double>();
        var running = sender.Send(request with { Progress = done => progress.Writer.TryWrite(done) }, cancel);
        _ = running.ContinueWith(_ => progress.Writer.Complete(), TaskScheduler.Default);
        async Task LineAsync<T>(T value)
        {
            if (!context.Response.HasStarted)
                (context.Response.ContentType, context.Response.Headers["X-Accel-Buffering"]) = (JsonLines, "no");
            await context.Response.WriteAsync(JsonSerializer.Serialize(value, Json.Wire) + "\n", cancel);
        }

        await foreach (var done in progress.Reader.ReadAllAsync(cancel))
            await LineAsync(new { progress = done });
        await LineAsync(await running);
        return Results.Empty;
    }
}
