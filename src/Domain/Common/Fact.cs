using System.Reflection;
using System.Text.Json;

namespace Sparhawk.Domain.Common;

/// <summary>What made an event, when it was not typed by the person that it names.</summary>
public enum Origin
{
    Import,
    BaseCase,
    CaseSettings,
    CarryForward,
}

/// <summary>A stored event. "Event" alone is taken in this field, by basic events and plant events.</summary>
public abstract record Fact
{
    /// <summary>The username, from the credentials. The store sets it, and <see cref="At"/>, as it appends.</summary>
    public string By { get; init; } = "";

    public DateTime At { get; init; }

    public Origin? Origin { get; init; }

    /// <summary>One line for a history.</summary>
    public abstract string Describe();

    public virtual string? Why() => null;
}

/// <summary>Pins an event's stored name, so that renaming its class cannot orphan stored data.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

public static class FactTypes
{
    public static ImmutableDictionary<string, Type> ByName { get; } =
        typeof(Fact)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Fact)) && !type.IsAbstract)
            .ToImmutableDictionary(type => type.GetCustomAttribute<StoredAsAttribute>()!.Name);

    private static readonly Dictionary<Type, string> Names = ByName.ToDictionary(p => p.Value, p => p.Key);

    public static string TypeName(this Fact fact) => Names[fact.GetType()];

    public static string ToJson(this Fact fact) => JsonSerializer.Serialize(fact, fact.GetType(), Json.Stored);

    public static Fact Read(string name, string json) =>
        ByName.TryGetValue(name, out var type) && JsonSerializer.Deserialize(json, type, Json.Stored) is Fact fact
            ? fact
            : throw new DamagedRecordException(
                $"The event type {Text.Quote(name)} is unknown to this version of Sparhawk."
            );
}
