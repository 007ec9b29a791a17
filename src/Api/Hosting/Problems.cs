using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;
using Sparhawk.Api.Pages;

namespace Sparhawk.Api.Hosting;

/// <summary>An RFC 9457 problem. <see cref="Code"/> is stable, and <see cref="Field"/> or <see cref="Problems"/> says where the input is wrong.</summary>
public sealed record Problem(int Status, string Code, string Detail)
{
    public string Type { get; } = "about:blank";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Field { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FileProblem>? Problems { get; init; }

    public IResult AsResult() => Results.Json(this, Json.Wire, "application/problem+json", Status);
}

/// <summary>Turns each refusal, outage and bare error status into a problem for a program, or a page for a person.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> log, Store store)
{
    public static Problem Unavailable { get; } =
        new(
            503,
            "database-unavailable",
            "The database cannot be reached. Try again shortly, and check whether a change was saved before you repeat it."
        );

    public static bool IsApi(HttpContext context) =>
        context.Request.Path.StartsWithSegments(Links.Api) || context.Request.Path.StartsWithSegments("/openapi");

    public static Problem Of(RefusalException refusal) =>
        new(
            refusal switch
            {
                BadFileException { Fault: FileFault.TooLarge } or TooLargeException => 413,
                BadInputException or BadFileException => 400,
                NotSignedInException => 401,
                NotAllowedException => 403,
                NotFoundException => 404,
                RuleException => 409,
                StaleVersionException => 412,
                VersionRequiredException => 428,
                BusyException => 429,
                _ => 500,
            },
            refusal.Code,
            refusal.Message
        )
        {
            Field = (refusal as BadInputException)?.Field,
            Problems = (refusal as BadFileException)?.Problems,
        };

    public async Task InvokeAsync(HttpContext context)
    {
        Problem problem;
        try
        {
            await next(context);
            if (context.Response is not { HasStarted: false, StatusCode: >= 400 and var status, ContentType: null })
                return;
            problem = Bare(status);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception e) when (!context.Response.HasStarted)
        {
            problem = Describe(e, context);
            context.Response.Clear();
        }

        if (problem.Status == 401)
            context.Response.Headers.WWWAuthenticate = "Bearer";
        if (problem.Status is 429 or 503)
            context.Response.Headers.RetryAfter = problem.Status == 429 ? "60" : "5";
        await (
            IsApi(context)
                ? problem.AsResult()
                : Results.Content(
                    await context.RequestServices.GetRequiredService<ViewRenderer>().RenderAsync("_Problem", problem),
                    "text/html; charset=utf-8",
                    null,
                    problem.Status
                )
        ).ExecuteAsync(context);
    }

    private static Problem Bare(int status) =>
        status switch
        {
            400 => new(
                400,
                "bad-input",
                "The request could not be read, or the form had expired. Go back, reload the page and try again."
            ),
            401 => new(401, "not-signed-in", "Sign in, or send a valid token as 'Authorization: Bearer'."),
            404 => new(404, "not-found", "There is nothing at this address."),
            415 => new(
                415,
                "unsupported-media-type",
                "Send JSON as application/json, and files as multipart/form-data."
            ),
            _ => new(
                status,
                ReasonPhrases.GetReasonPhrase(status).ToLowerInvariant().Replace(' ', '-'),
                $"{ReasonPhrases.GetReasonPhrase(status)}."
            ),
        };

    private Problem Describe(Exception exception, HttpContext context)
    {
        switch (exception)
        {
            case RefusalException refusal:
                if (refusal is DamagedRecordException or StartUpException)
                    LogFault(refusal, context.TraceIdentifier);
                return Of(refusal);
            case BadHttpRequestException { StatusCode: 413 }:
                return new(
                    413,
                    "too-large",
                    $"The request is too large. JSON may have {Server.MostJsonBytes >> 20} MiB, and an upload {Infrastructure.Imports.ImportReader.MostBytes >> 30} GiB."
                );
            case BadHttpRequestException bad when Parameter().Match(bad.Message) is { Success: true } match:
                return Of(
                    new BadInputException(
                        JsonNamingPolicy.CamelCase.ConvertName(match.Groups[1].Value),
                        "is not a value of the right kind."
                    )
                );
            case BadHttpRequestException bad:
                return new(bad.StatusCode, "bad-input", bad.Message);
            case var _ when Sql.IsOutage(exception):
                // Every pooled connection died with the server.
                store.Source.Clear();
                LogOutage(exception.GetBaseException().GetType().Name);
                return Unavailable;
            default:
                LogFault(exception, context.TraceIdentifier);
                return new(
                    500,
                    "internal-error",
                    $"Sparhawk met a fault of its own. The server's log has it under {context.TraceIdentifier}."
                );
        }
    }

    [GeneratedRegex("""parameter "\S+ (\w+)" """)]
    private static partial Regex Parameter();

    [LoggerMessage(LogLevel.Error, "Request {Request} failed")]
    private partial void LogFault(Exception exception, string request);

    [LoggerMessage(LogLevel.Warning, "The database is unavailable ({Cause})")]
    private partial void LogOutage(string cause);
}
