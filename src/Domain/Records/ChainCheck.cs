using System.Text.Json;

namespace Sparhawk.Domain.Records;

/// <summary>
/// Checks one chain, event by event: its links, its order, and each sign-off's seal, independence and HEP.
/// The first thing wrong is a <see cref="DamagedRecordException"/>.
/// </summary>
public sealed class ChainCheck(string chain)
{
    // A signed HEP may differ from the recomputed one by this share of it.
    private const double HepTolerance = 1e-9;

    private readonly Dictionary<string, List<ChainedEvent>> streams = [];
    private readonly List<string> hashes = [];
    private DateTime lastTime = DateTime.MinValue;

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
            CheckAndAppend(next, where);
        }
        catch (DamagedRecordException damage)
        {
            throw new DamagedRecordException($"{where}: {damage.Message}");
        }
        catch (Exception error) when (ComesOfBadContent(error))
        {
            throw new DamagedRecordException($"{where}: its content cannot be read ({error.Message})");
        }
    }

    // An altered event can hold anything, and reading or replaying it then fails in one of these ways.
    private static bool ComesOfBadContent(Exception error) =>
        error
            is RefusalException
                or JsonException
                or InvalidOperationException
                or KeyNotFoundException
                or ArgumentException
                or NullReferenceException;

    private void CheckAndAppend(ChainedEvent next, string where)
    {
        CheckLink(next);

        var stream = StreamOf(next);
        var dueVersion = stream.Count + 1;
        if (next.Version != dueVersion)
            throw new DamagedRecordException($"it is version {next.Version} of its stream, where {dueVersion} is due.");

        var caseEvent = next.ReadEntry().Event;
        if (caseEvent.Fact.At <= lastTime)
            throw new DamagedRecordException("its time is not after that of the event before it.");

        if (caseEvent.Fact is SignedOff signOff)
        {
            var analysis = AnalysisOf(caseEvent);
            var seal = CheckSeal(next, signOff, stream);
            CheckSignOff(signOff, analysis);
            Seals.Add((where, seal.Fingerprint()));
        }

        Replay(caseEvent);
        stream.Add(next);
        hashes.Add(next.Hash);
        lastTime = caseEvent.Fact.At;
    }

    private void CheckLink(ChainedEvent next)
    {
        if (next.Chain != chain)
            throw new DamagedRecordException($"it belongs to {next.Chain}.");
        if (next.Sequence != hashes.Count + 1)
            throw new DamagedRecordException($"it is numbered {next.Sequence}, so events are missing or out of order.");

        var previousHash = hashes.Count == 0 ? ChainedEvent.Genesis : hashes[^1];
        if (next.Previous != previousHash)
            throw new DamagedRecordException("it does not follow from the event before it.");
        if (next.Hash != next.ComputeHash())
            throw new DamagedRecordException("its content does not match its hash.");
    }

    private static Seal CheckSeal(ChainedEvent stored, SignedOff signOff, List<ChainedEvent> stream)
    {
        var signed = signOff.Seal ?? throw new DamagedRecordException("it has no seal.");
        if (signed.ContentHash != ChainedEvent.ContentHash(stream))
            throw new DamagedRecordException("the analysis is not the one that was signed.");

        var seal = signed.AsSeal();
        if (!seal.Covers(SignOffSeal.Message(stored, signed.ContentHash)))
            throw new DamagedRecordException("its seal does not match it, or was made for another place in the chain.");
        return seal;
    }

    private static void CheckSignOff(SignedOff signOff, Analysis analysis)
    {
        if (analysis.Status != Status.Reviewed)
            throw new DamagedRecordException("it signs an analysis that was not reviewed.");
        if (analysis.Contributors.Contains(signOff.By) || analysis.Contributors.Contains(analysis.Review!.By))
            throw new DamagedRecordException("a contributor reviewed or signed it.");

        var recomputed = analysis.Hep;
        if (recomputed is null || Math.Abs(recomputed.Value - signOff.Hep) > HepTolerance * recomputed.Value)
        {
            throw new DamagedRecordException(
                $"it signs an HEP of {Numbers.Sci4(signOff.Hep)}, but its events give {Numbers.Sci4(recomputed)}."
            );
        }
    }

    private void Replay(CaseEvent caseEvent)
    {
        if (caseEvent.Fact is AccountFact accountFact)
        {
            var account = Accounts.GetValueOrDefault(accountFact.Username);
            Accounts[accountFact.Username] = Account.Evolve(account, accountFact);
            return;
        }

        if (caseEvent.Fact is ModelFact model)
        {
            Files.UnionWith(model.Files);
            StoredHashes.UnionWith(model.StoredHashes());
        }

        if (caseEvent.Fact is ContentFact && AnalysisOf(caseEvent).Status != Status.Draft)
            throw new DamagedRecordException("it edits an analysis that is not a draft.");
        View = CaseView.Evolve(View, caseEvent);
    }

    /// <summary>The earlier events of this one's stream.</summary>
    private List<ChainedEvent> StreamOf(ChainedEvent next)
    {
        if (!streams.TryGetValue(next.Stream, out var stream))
        {
            stream = [];
            streams[next.Stream] = stream;
        }

        return stream;
    }

    private Analysis AnalysisOf(CaseEvent caseEvent) => View!.Analyses[caseEvent.Hfe!];
}
