namespace Sparhawk.Tests.Suite.Records.Independent;

/// <summary>Reads a line of <c>events.jsonl</c>.</summary>
internal static class StoredEvents
{
    public static bool Is(this JsonNode stored, params string[] types) => types.Contains(stored.Text("type"));

    public static JsonNode Data(this JsonNode stored) => stored["data"]!;

    public static string By(this JsonNode stored) => stored.Data().Text("by");

    public static string Hfe(this JsonNode stored) => stored.Text("stream").Split('/')[^1];
}
