using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Scalar.AspNetCore;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Routes;

/// <summary>The OpenAPI document and its browsable reference, both served from this origin alone.</summary>
internal static class ApiReference
{
    private const string Introduction = """
        Get a token from `POST /tokens` and send it as `Authorization: Bearer`. Times are ISO 8601 in UTC.
        A collection is `{items, total, next}` and takes `limit` (up to 1,000) and `cursor`.
        `basis` is `imported`, `working` (the default) or `signed`, and `asOf` reads a case as it stood at that time.
        A command on an analysis answers with the analysis and its `ETag`, and honours `If-Match`.
        Errors are RFC 9457 problems with a stable `code`, and with `field` or `problems` for bad input.
        """;

    public static IServiceCollection AddApiReference(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options
                .AddDocumentTransformer(
                    (document, _, _) =>
                    {
                        (document.Info, document.Servers) = (
                            new()
                            {
                                Title = "Sparhawk API",
                                Version = "v1",
                                Description = Introduction,
                            },
                            [new() { Url = "/" }]
                        );
                        document.AddComponent(
                            "bearer",
                            (IOpenApiSecurityScheme)
                                new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                        );
                        document.Security = [new() { [new("bearer", document)] = [] }];
                        return Task.CompletedTask;
                    }
                )
                .AddSchemaTransformer(
                    (schema, context, _) =>
                    {
                        Describe(schema, context.JsonTypeInfo.Type);
                        return Task.CompletedTask;
                    }
                )
                .AddOperationTransformer(DescribeAsync)
        );

    public static void MapApiReference(this IEndpointRouteBuilder routes)
    {
        routes.MapOpenApi();
        routes.MapScalarApiReference("/api/reference", (scalar, context) =>
        {
            var nonce = RandomNumberGenerator.GetHexString(32);
            context.Items[SecurityHeaders.Nonce] = nonce;
            scalar
                .WithTitle("Sparhawk API")
                .WithNonce(nonce)
                .WithFavicon("/assets/icon.svg")
                .DisableDefaultFonts()
                .DisableAgent()
                .DisableMcp()
                .DisableTelemetry()
                .HideClientButton()
                .HideDeveloperTools();
        });
    }

    // The generator cannot see through custom converters.
    private static void Describe(OpenApiSchema schema, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
            (schema.Type, schema.Enum) = (
                JsonSchemaType.String,
                [.. Enum.GetNames(type).Select(name => (JsonNode)JsonNamingPolicy.KebabCaseLower.ConvertName(name))]
            );
        else if (type == typeof(HfeName) || type == typeof(Justification))
            schema.Type = JsonSchemaType.String;
        else if (type == typeof(Probability))
            (schema.Type, schema.Minimum, schema.Maximum) = (JsonSchemaType.Number, "0", "1");
    }

    private static async Task DescribeAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancel
    )
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var rule = metadata.OfType<AllowAttribute>().First();
        operation.Description =
            rule.Anonymous ? "Needs no token."
            : rule.Roles.Count == 0 ? "Any user."
            : $"Needs the role {string.Join(" or ", rule.Roles.Select(Kebab.Id))}.";
        if (rule.Anonymous)
            operation.Security = [];

        operation.Parameters ??= [];
        foreach (var parameter in operation.Parameters.OfType<OpenApiParameter>())
            parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);
        foreach (
            var name in context
                .Description.RelativePath!.Split('/')
                .Where(part => part.StartsWith('{'))
                .Select(part => part.Trim('{', '}'))
                .Except(operation.Parameters.Select(p => p.Name))
                .ToList()
        )
            operation.Parameters.Add(
                new OpenApiParameter
                {
                    Name = name,
                    In = ParameterLocation.Path,
                    Required = true,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
        var request = metadata.OfType<RequestKind>().First().Type;
        if (
            (request.IsSubclassOf(typeof(AnalysisCommand)) && request != typeof(OpenAnalysis))
            || request.IsSubclassOf(typeof(CaseCommand))
        )
        {
            operation.Parameters.Add(
                new OpenApiParameter
                {
                    Name = "If-Match",
                    In = ParameterLocation.Header,
                    Required = request == typeof(Review) || request == typeof(SignOff),
                    Description =
                        "The ETag that you read. If it has changed since, the answer is 412 and nothing is stored.",
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
        }

        context.Document!.AddComponent(
            nameof(Problem),
            (IOpenApiSchema)await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancel)
        );
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "A problem",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new()
                {
                    Schema = new OpenApiSchemaReference(nameof(Problem), context.Document),
                },
            },
        };
    }
}
