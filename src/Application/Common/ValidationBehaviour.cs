using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;

namespace Sparhawk.Application.Common;

/// <summary>Stops unstorable text at the door, in whatever field of whatever request. Each field's own rules are its type's.</summary>
internal sealed class ValidationBehaviour<TRequest, TResponse> : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    private static readonly ConcurrentDictionary<Type, (string Name, PropertyInfo Property)[]> Fields = new();

    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancel) =>
        Find(request) is var (field, flaw) ? throw new BadInputException(field.TrimStart('.'), flaw) : next(cancel);

    private static (string Field, string Flaw)? Find(object? value)
    {
        switch (value)
        {
            case string text:
                return Text.Flaw(text) is { } flaw ? ("", flaw) : null;
            case IEnumerable items:
                foreach (var (i, item) in items.Cast<object?>().Index())
                {
                    if (Find(item) is var (field, found))
                        return ($"[{i}]{field}", found);
                }
                return null;
            case not null
                when value.GetType() is { IsClass: true, Namespace: { } space } type
                    && space.StartsWith(nameof(Sparhawk)):
                foreach (
                    var (name, property) in Fields.GetOrAdd(type, t =>
                        [.. t.GetProperties().Select(p => (JsonNamingPolicy.CamelCase.ConvertName(p.Name), p))]
                    )
                )
                {
                    if (Find(property.GetValue(value)) is var (field, found))
                        return ($".{name}{field}", found);
                }
                return null;
            default:
                return null;
        }
    }
}
