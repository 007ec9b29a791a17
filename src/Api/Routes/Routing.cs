using System.Reflection;
using System.Text.Json;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Routes;

/// <summary>Maps a route to a request. A query is bound from the route and query string, and a command from its JSON body.</summary>
internal static class Routing
{
    private static readonly JsonSerializerOptions Bodies = new(Json.Wire)
    {
        PropertyNameCaseInsensitive = true,
        AllowDuplicateProperties = false,
    };

    public static RouteHandlerBuilder Get<TRequest, TResult>(
        this IEndpointRouteBuilder routes,
        string path,
        string summary,
        string method = "GET"
    )
        where TRequest : IRequest<TResult> =>
        routes
            .MapMethods(path, [method], async ([AsParameters] TRequest request, ISender sender, HttpContext context) =>
            {
                Misspellings.Refuse(
                    [.. context.Request.Query.Keys, .. context.Request.RouteValues.Keys],
                    typeof(TRequest).GetProperties().Select(property => property.Name)
                );
                return Answer(context, await sender.Send(request, context.RequestAborted));
            })
            .Describe<TRequest, TResult>(summary);

    /// <param name="created">The address of what the command makes, for a 201.</param>
    public static RouteHandlerBuilder Send<TRequest, TResult>(
        this IEndpointRouteBuilder routes,
        string method,
        string path,
        string summary,
        Func<TResult, string>? created = null
    )
        where TRequest : IRequest<TResult> =>
        routes
            .MapMethods(path, [method], async (ISender sender, HttpContext context) =>
            {
                var request = await ReadAsync<TRequest>(context);
                var result = await sender.Send(
                    request is Command command
                        ? (TRequest)(object)(command with { Target = TargetOf(context) })
                        : request,
                    context.RequestAborted
                );
                if (created is not null)
                    context.Response.Headers.Location = created(result);
                return Answer(context, result, created is null ? 200 : 201);
            })
            .Takes<TRequest>()
            .Describe<TRequest, TResult>(summary, created is null ? 200 : 201);

    public static RouteHandlerBuilder Takes<TRequest>(this RouteHandlerBuilder route)
        where TRequest : notnull => route.Accepts<TRequest>(isOptional: true, "application/json");

    /// <summary>The request's own rule of who may send it also guards the route, and goes into the API reference.</summary>
    public static RouteHandlerBuilder Describe<TRequest, TResult>(
        this RouteHandlerBuilder route,
        string summary,
        int status = 200
    )
    {
        var rule = typeof(TRequest).GetCustomAttribute<AllowAttribute>()!;
        if (rule.Anonymous)
            route.AllowAnonymous();
        if (typeof(TResult) == typeof(Download))
            route.Produces<Stream>(200, "application/octet-stream");
        else
            route.Produces<TResult>(status);
        return route.WithMetadata(rule, new RequestKind(typeof(TRequest))).WithSummary(summary);
    }

    public static RouteHandlerBuilder Costly(this RouteHandlerBuilder route) =>
        route.RequireRateLimiting(RateLimits.Costly);

    /// <summary>No body counts as an empty object.</summary>
    public static async Task<T> ReadAsync<T>(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        if (body.Length == 0)
            body.Write("{}"u8);
        body.Position = 0;
        try
        {
            var request = JsonSerializer.Deserialize<T>(body, Bodies)
                ?? throw new BadInputException("body", "must be a JSON object.");
            body.Position = 0;
            using var document = JsonDocument.Parse(body);
            Misspellings.Refuse(document.RootElement, Bodies.GetTypeInfo(typeof(T)));
            return request;
        }
        catch (InvalidOperationException e) when (e.Message.Contains("UTF-"))
        {
            throw new BadInputException("body", "has a field whose name is not valid Unicode text.");
        }
        catch (JsonException e)
        {
            var field = Text.Tidy(e.Path?.TrimStart('$', '.') ?? "", Text.MaxLine) is not "" and var path
                ? path
                : "body";
            throw e.Message.StartsWith("must be") ? new BadInputException(field, e.Message)
            : e.InnerException is InvalidOperationException { Message: var why } && why.Contains("UTF-")
                ? new BadInputException(field, "is not valid Unicode text.")
            : e.InnerException is JsonException syntax
                ? new BadInputException(field, $"the JSON is malformed. {syntax.Message}", "malformed-json")
            : new BadInputException(
                field,
                e.Message.Contains("Duplicate") ? "is given twice." : "is not a value of the right kind."
            );
        }
    }

    private static IResult Answer<T>(HttpContext context, T result, int status = 200)
    {
        if (result is Download file)
            return Results.File(file.Content, file.ContentType, file.Name);
        if (
            (
                result switch
                {
                    AnalysisView analysis => analysis.Version,
                    CaseInfo info => info.Version,
                    _ => (int?)null,
                }
            ) is
            { } version
        )
            context.Response.Headers.ETag = $"\"{version}\"";
        // In one piece, which is quicker than the streaming serializer for answers of this size.
        return Results.Text(
            JsonSerializer.SerializeToUtf8Bytes(result, Json.Wire),
            "application/json; charset=utf-8",
            status
        );
    }

    private static Target TargetOf(HttpContext context)
    {
        var route = context.Request.RouteValues;
        var tag = context.Request.Headers.IfMatch.ToString().Trim();
        // A proxy that compresses may weaken the tag.
        int? version =
            tag is "" or "*" ? null
            : int.TryParse(tag.Replace("W/", "").Trim('"'), out var seen) ? seen
            : throw new StaleVersionException(
                $"If-Match is {Text.Quote(tag)}, which is not the ETag of any version. Nothing was changed."
            );
        return new(
            route["case"] as string ?? "",
            route["hfe"] as string ?? "",
            version,
            (route["id"] ?? route["predecessor"] ?? route["username"]) as string ?? ""
        );
    }
}

internal sealed record RequestKind(Type Type);
