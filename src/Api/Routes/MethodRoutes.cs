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
                $"Run the simulation study. With 'Accept: {JsonLines}', progress lines come first. "
                    + "Hanging up cancels it"
            );

        return api;
    }

    private static async Task<IResult> SimulateAsync(ISender sender, HttpContext context)
    {
        var request = await JsonBody.ReadAsync<Simulate>(context);
        var wantsProgress = context.Request.Headers.Accept.ToString().Contains(JsonLines);
        if (wantsProgress)
        {
            await StreamAsync(request, sender, context);
            return Results.Empty;
        }

        var result = await sender.Send(request, context.RequestAborted);
        return Results.Json(result, Json.Wire);
    }

    private static async Task StreamAsync(Simulate request, ISender sender, HttpContext context)
    {
        var progress = Channel.CreateUnbounded<double>();
        var reporting = request with { Progress = done => progress.Writer.TryWrite(done) };
        var simulation = sender.Send(reporting, context.RequestAborted);
        _ = simulation.ContinueWith(_ => progress.Writer.Complete(), TaskScheduler.Default);

        await foreach (var done in progress.Reader.ReadAllAsync(context.RequestAborted))
            await WriteLineAsync(context, new { progress = done });

        var result = await simulation;
        await WriteLineAsync(context, result);
    }

    private static async Task WriteLineAsync<T>(HttpContext context, T value)
    {
        var response = context.Response;
        if (!response.HasStarted)
        {
            response.ContentType = JsonLines;
            // Or nginx would hold the lines back.
            response.Headers["X-Accel-Buffering"] = "no";
        }

        var line = JsonSerializer.Serialize(value, Json.Wire) + "\n";
        await response.WriteAsync(line, context.RequestAborted);
    }
}
