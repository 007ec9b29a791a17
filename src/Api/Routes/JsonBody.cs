using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Sparhawk.Api.Routes;

/// <summary>Reads a request from its JSON body, and names the field that is wrong in a bad one.</summary>
internal static class JsonBody
{
    private static readonly JsonSerializerOptions AnyFields = new(Json.Wire)
    {
        PropertyNameCaseInsensitive = true,
        AllowDuplicateProperties = false,
    };

    private static readonly JsonSerializerOptions OwnFieldsOnly = new(AnyFields)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RemoveUnreadFields } },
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
            return Parse<T>(body);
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

    // A good body with only the request's own fields has none misspelt, so one pass is enough. Any other is read
    // again, since an unknown field is no error in itself, and must not hide a real one that follows it.
    private static T Parse<T>(MemoryStream body)
    {
        try
        {
            return Deserialize<T>(body, OwnFieldsOnly);
        }
        catch (JsonException)
        {
            return ParseAndCheckSpelling<T>(body);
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

    // The serializer would skip a field such as a command's target, and the spelling inside it would go unchecked.
    private static void RemoveUnreadFields(JsonTypeInfo type)
    {
        var unread = type.Properties.Where(property => property.Set is null && property.AssociatedParameter is null);
        foreach (var property in unread.ToList())
            type.Properties.Remove(property);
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
