using System.Text.Json;

namespace Sparhawk.Api.Routes;

/// <summary>Reads a request from its JSON body, and names the field that is wrong in a bad one.</summary>
internal static class JsonBody
{
    private static readonly JsonSerializerOptions AnyFields = new(Json.Wire)
    {
        PropertyNameCaseInsensitive = true,
        AllowDuplicateProperties = false,
    };

    /// <summary>No body counts as an empty object.</summary>
    public static async Task<T> ReadAsync<T>(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        if (body.Length == 0)
            body.Write("{}"u8);

        try
        {
            return ParseAndCheckSpelling<T>(body);
        }
        catch (InvalidOperationException error) when (IsBadUnicode(error))
        {
            throw new BadInputException("body", "has a field whose name is not valid Unicode text.");
        }
        catch (JsonException error)
        {
            throw RefusalFor(error);
        }
    }

    private static T ParseAndCheckSpelling<T>(MemoryStream body)
    {
        var request = Deserialize<T>(body, AnyFields);

        body.Position = 0;
        using var document = JsonDocument.Parse(body);
        Misspellings.Refuse(document.RootElement, AnyFields.GetTypeInfo(typeof(T)));
        return request;
    }

    private static T Deserialize<T>(MemoryStream body, JsonSerializerOptions options)
    {
        body.Position = 0;
        return JsonSerializer.Deserialize<T>(body, options)
            ?? throw new BadInputException("body", "must be a JSON object.");
    }

    private static BadInputException RefusalFor(JsonException error)
    {
        var path = Text.Tidy(error.Path?.TrimStart('$', '.') ?? "", Text.MaxLine);
        var field = path is "" ? "body" : path;

        // The converter of enums words its own message, which names the choices.
        if (error.Message.StartsWith("must be"))
            return new BadInputException(field, error.Message);
        if (IsBadUnicode(error.InnerException))
            return new BadInputException(field, "is not valid Unicode text.");
        if (error.InnerException is JsonException syntax)
            return new BadInputException(field, $"the JSON is malformed. {syntax.Message}", code: "malformed-json");
        if (error.Message.Contains("Duplicate"))
            return new BadInputException(field, "is given twice.");
        return new BadInputException(field, "is not a value of the right kind.");
    }

    private static bool IsBadUnicode(Exception? error) =>
        error is InvalidOperationException && error.Message.Contains("UTF-");
}
