using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace Sparhawk.Application.Common;

/// <summary>
/// Stops unstorable text at the door, in whatever field of whatever request. Each field's own rules are its type's.
/// </summary>
internal sealed class ValidationBehaviour<TRequest, TResponse> : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    private static readonly ConcurrentDictionary<Type, Field[]> FieldsByType = new();

    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancel)
    {
        if (FindFlaw(request) is { } flaw)
            throw new BadInputException(flaw.Path.TrimStart('.'), flaw.Problem);
        return next(cancel);
    }

    private static Flaw? FindFlaw(object? value) =>
        value switch
        {
            string text => FindInText(text),
            IEnumerable items => FindInItems(items),
            not null when IsOwnClass(value.GetType()) => FindInFields(value),
            _ => null,
        };

    private static Flaw? FindInText(string text)
    {
        var problem = Text.Flaw(text);
        return problem is null ? null : new Flaw(Path: "", problem);
    }

    private static Flaw? FindInItems(IEnumerable items)
    {
        foreach (var (index, item) in items.Cast<object?>().Index())
        {
            if (FindFlaw(item) is { } flaw)
                return flaw with { Path = $"[{index}]{flaw.Path}" };
        }

        return null;
    }

    private static Flaw? FindInFields(object value)
    {
        foreach (var field in FieldsByType.GetOrAdd(value.GetType(), FieldsOf))
        {
            if (FindFlaw(field.Property.GetValue(value)) is { } flaw)
                return flaw with { Path = $".{field.JsonName}{flaw.Path}" };
        }

        return null;
    }

    private static bool IsOwnClass(Type type) =>
        type.IsClass && type.Namespace is not null && type.Namespace.StartsWith(nameof(Sparhawk));

    // A static property is no part of a request, and one of its own type would lead the search round for ever.
    private static Field[] FieldsOf(Type type)
    {
        var properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance);
        return [.. properties.Select(property => new Field(JsonNameOf(property), property))];
    }

    private static string JsonNameOf(PropertyInfo property) => JsonNamingPolicy.CamelCase.ConvertName(property.Name);

    private sealed record Field(string JsonName, PropertyInfo Property);

    /// <summary>The path leads from the value searched to the text, such as <c>.evidence[0].url</c>.</summary>
    private sealed record Flaw(string Path, string Problem);
}
