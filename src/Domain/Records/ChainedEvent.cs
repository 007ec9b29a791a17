using System.Text.Json;

namespace Sparhawk.Domain.Records;

/// <summary>The names of streams and of the chains that order them. All three are part of what is hashed.</summary>
public static class Streams
{
    /// <summary>No case key starts with an underscore.</summary>
    public const string AccountsChain = "_accounts";

    private const string AnalysisPrefix = "analysis/";

    public static string Chain(string caseKey) => caseKey.ToLowerInvariant();

    public static string OfCase(string caseKey, HfeName? hfe = null) =>
        hfe is null ? $"case/{Chain(caseKey)}" : $"{AnalysisPrefix}{Chain(caseKey)}/{hfe.Key}";

    public static string OfAccount(string username) => $"account/{username}";

    public static HfeName? HfeOf(string stream) =>
        stream.StartsWith(AnalysisPrefix) ? HfeName.TryOf(stream[(stream.LastIndexOf('/') + 1)..]) : null;
}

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
    public static string Genesis { get; } = new('0', 64);

    public static ChainedEvent Link(string chain, long sequence, string previous, string stream, int version, Fact fact)
    {
        var unhashed = new ChainedEvent(
            chain,
            sequence,
            stream,
            version,
            fact.TypeName(),
            JsonSerializer.SerializeToElement(fact, fact.GetType(), Json.Stored),
            previous,
            ""
        );
        return unhashed with { Hash = unhashed.ComputeHash() };
    }

    /// <summary>What a sign-off signs: every earlier event of the analysis, as stored.</summary>
    public static string ContentHash(IEnumerable<ChainedEvent> stream) =>
        CanonicalJson.Hash(
            stream.Select(e => new
            {
                e.Version,
                e.Type,
                e.Data,
            })
        );

    public string ComputeHash() =>
        CanonicalJson.Hash(
            new
            {
                Chain,
                Sequence,
                Stream,
                Version,
                Type,
                Data,
                Previous,
            }
        );

    public Fact ReadFact() => FactTypes.Read(Type, Data.GetRawText());

    public Entry ReadEntry() => new(Sequence, Hash, Version, new(Streams.HfeOf(Stream), ReadFact()));
}
