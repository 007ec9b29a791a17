using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sparhawk.Domain.Common;

/// <summary>The JSON of stored events and of the API. Events are kept for good, so these settings are too.</summary>
public static class Json
{
    public static JsonSerializerOptions Stored { get; } =
        Configure(new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull });

    public static JsonSerializerOptions Wire { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.Converters.Insert(0, new EnumConverters());
        options.Converters.Insert(0, new TextConverter<HfeName>(text => HfeName.Of(text)));
        options.Converters.Insert(0, new TextConverter<Justification>(text => Justification.Of(text)));
        options.Converters.Insert(0, new ProbabilityConverter());
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Stored);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Stored) ?? throw new JsonException("The value is null.");

    /// <summary>Equality by content, which records do not give for the lists inside them.</summary>
    public static bool Same<T>(T left, T right) => ReferenceEquals(left, right) || Write(left) == Write(right);

    private sealed class TextConverter<T>(Func<string, T> parse) : JsonConverter<T>
        where T : class
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            parse(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }

    private sealed class ProbabilityConverter : JsonConverter<Probability>
    {
        public override Probability Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => Probability.Of(reader.GetDouble());

        public override void Write(Utf8JsonWriter writer, Probability value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Value);
    }

    private sealed class EnumConverters : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

        public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options)
        {
            var converterType = typeof(EnumConverter<>).MakeGenericType(typeToConvert);
            return (JsonConverter?)Activator.CreateInstance(converterType);
        }
    }

    // The stock converter also takes numbers and lists such as "low, high", and its error does not name the choices.
    private sealed class EnumConverter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var value = reader.TokenType == JsonTokenType.String ? Kebab.Find<T>(reader.GetString()!) : null;
            return value ?? throw new JsonException($"must be one of {Kebab.Choices<T>()}.");
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Id());
    }
}
