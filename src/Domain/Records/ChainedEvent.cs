using System.Text.Json;

namespace Sparhawk.Domain.Records;

/// <summary>An event as it is stored, with its link in the chain. It is also one line of <c>events.jsonl</c>.</summary>
public sealed record ChainedEvent(
    string Chain,
    long Sequence,
    string Stream,
    int Version,
    string Type,
    JsonElement Data,
    string Previous,
    string Hash
)
{
    /// <summary>What a chain's first event has in place of the hash of the one before it.</summary>
    public static string Genesis { get; } = new('0', count: 64);

    public static ChainedEvent Link(string chain, long sequence, string previous, string stream, int version, Fact fact)
    {
        var unhashed = new ChainedEvent(
            Chain: chain,
            Sequence: sequence,
            Stream: stream,
            Version: version,
            Type: fact.TypeName(),
            Data: JsonSerializer.SerializeToElement(fact, fact.GetType(), Json.Stored),
            Previous: previous,
            Hash: ""
        );
        return unhashed with { Hash = unhashed.ComputeHash() };
    }

    /// <summary>What a sign-off signs: every earlier event of the analysis, as stored.</summary>
    public static string ContentHash(IEnumerable<ChainedEvent> stream)
    {
        var content = stream.Select(stored => new
        {
            stored.Version,
            stored.Type,
            stored.Data,
        });
        return CanonicalJson.Hash(content);
    }

    public string ComputeHash()
    {
        var allButTheHash = new
        {
            Chain,
            Sequence,
            Stream,
            Version,
            Type,
            Data,
            Previous,
        };
        return CanonicalJson.Hash(allButTheHash);
    }

    public Fact ReadFact() => FactTypes.Read(Type, Data.GetRawText());

    public Entry ReadEntry()
    {
        var caseEvent = new CaseEvent(Streams.HfeOf(Stream), ReadFact());
        return new Entry(Sequence, Hash, Version, caseEvent);
    }
}
