using System.Text.Json;

namespace Sparhawk.Domain.Records;

/// <summary>
/// Checks one chain, event by event: its links, its order, and each sign-off's seal, independence and HEP.
/// The first thing wrong is a <see cref="DamagedRecordException"/>.
/// </summary>
public sealed class ChainCheck(string chain)
{
    private readonly Dictionary<string, List<ChainedEvent>> streams = [];
    private readonly List<string> hashes = [];
    private DateTime last = DateTime.MinValue;

    /// <summary>The hash of each event so far, the first at index 0.</summary>
    public IReadOnlyList<string> Hashes => hashes;

    public CaseView? View { get; private set; }

    public Dictionary<string, Account> Accounts { get; } = [];

    /// <summary>The fingerprint of the key of each sign-off, by the event's place.</summary>
    public List<(string Where, string Fingerprint)> Seals { get; } = [];

    public HashSet<SourceFile> Files { get; } = [];

    public HashSet<string> StoredHashes { get; } = [];

    public void Add(ChainedEvent next)
    {
        var where = $"Event {hashes.Count + 1} of {chain} ({next.Type} in {next.Stream})";
        try
        {
            if (Check(next, where) is { } problem)
                throw new DamagedRecordException(problem);
        }
        catch (Exception e)
            when (e
                    is RefusalException
                        or JsonException
                        or InvalidOperationException
                        or KeyNotFoundException
                        or ArgumentException
                        or NullReferenceException
            )
        {
            throw new DamagedRecordException(
                $"{where}: {(e is DamagedRecordException ? e.Message : $"its content cannot be read ({e.Message})")}"
            );
        }
    }

    private string? Check(ChainedEvent next, string where)
    {
        if (next.Chain != chain)
            return $"it belongs to {next.Chain}.";
        if (next.Sequence != hashes.Count + 1)
            return $"it is numbered {next.Sequence}, so events are missing or out of order.";
        if (next.Previous != (hashes.Count == 0 ? ChainedEvent.Genesis : hashes[^1]))
            return "it does not follow from the event before it.";
        if (next.Hash != next.ComputeHash())
            return "its content does not match its hash.";
        var stream = streams.TryGetValue(next.Stream, out var known) ? known : streams[next.Stream] = [];
        if (next.Version != stream.Count + 1)
            return $"it is version {next.Version} of its stream, where {stream.Count + 1} is due.";

        var entry = next.ReadEntry().Event;
        if (entry.Fact.At <= last)
            return "its time is not after that of the event before it.";
        if (
            entry.Fact is SignedOff signOff
            && CheckSignOff(next, signOff, stream, View!.Analyses[entry.Hfe!], where) is { } problem
        )
            return problem;
        if (entry.Fact is ModelFact model)
        {
            Files.UnionWith(model.Files);
            StoredHashes.UnionWith(model.StoredHashes());
        }
        if (entry.Fact is AccountFact account)
            Accounts[account.Username] = Account.Evolve(Accounts.GetValueOrDefault(account.Username), account);
        else if (entry.Fact is ContentFact && View!.Analyses[entry.Hfe!].Status != Status.Draft)
            return "it edits an analysis that is not a draft.";
        else
            View = CaseView.Evolve(View, entry);

        stream.Add(next);
        hashes.Add(next.Hash);
        last = entry.Fact.At;
        return null;
    }

    private string? CheckSignOff(
        ChainedEvent stored,
        SignedOff signOff,
        List<ChainedEvent> stream,
        Analysis analysis,
        string where
    )
    {
        if (signOff.Seal is not { } seal)
            return "it has no seal.";
        if (seal.ContentHash != ChainedEvent.ContentHash(stream))
            return "the analysis is not the one that was signed.";
        if (!seal.AsSeal().Covers(SignOffSeal.Message(stored, seal.ContentHash)))
            return "its seal does not match it, or was made for another place in the chain.";
        if (analysis.Status != Status.Reviewed)
            return "it signs an analysis that was not reviewed.";
        if (analysis.Contributors.Contains(signOff.By) || analysis.Contributors.Contains(analysis.Review!.By))
            return "a contributor reviewed or signed it.";
        if (analysis.Hep is not { } hep || Math.Abs(hep - signOff.Hep) > 1e-9 * hep)
            return $"it signs an HEP of {Numbers.Sci4(signOff.Hep)}, but its events give {Numbers.Sci4(analysis.Hep)}.";
        Seals.Add((where, seal.AsSeal().Fingerprint()));
        return null;
    }
}
