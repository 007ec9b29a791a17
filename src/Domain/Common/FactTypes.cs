using System.Reflection;
using System.Text.Json;

namespace Sparhawk.Domain.Common;

/// <summary>Pins an event's stored name, so that renaming its class cannot orphan stored data.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>From a <see cref="Fact"/> to its stored name and JSON, and back.</summary>
public static class FactTypes
{
    public static ImmutableDictionary<string, Type> ByName { get; } = FindAll().ToImmutableDictionary(StoredName);

    private static readonly Dictionary<Type, string> Names = ByName.Values.ToDictionary(type => type, StoredName);

    public static string TypeName(this Fact fact) => Names[fact.GetType()];

    public static string ToJson(this Fact fact) => JsonSerializer.Serialize(fact, fact.GetType(), Json.Stored);

    public static Fact Read(string name, string json)
    {
        if (ByName.TryGetValue(name, out var type) && JsonSerializer.Deserialize(json, type, Json.Stored) is Fact fact)
            return fact;
        throw new DamagedRecordException($"The event type {Text.Quote(name)} is unknown to this version of Sparhawk.");
    }

    private static IEnumerable<Type> FindAll() =>
        typeof(Fact).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Fact)) && !type.IsAbstract);

    private static string StoredName(Type type) => type.GetCustomAttribute<StoredAsAttribute>()!.Name;
}
