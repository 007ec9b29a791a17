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

    public static HfeName? HfeOf(string stream)
    {
        if (!stream.StartsWith(AnalysisPrefix))
            return null;

        var nameStart = stream.LastIndexOf('/') + 1;
        return HfeName.TryOf(stream[nameStart..]);
    }
}
