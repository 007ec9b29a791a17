using JasperFx.Events;
using Marten.Services.BatchQuerying;
using Sparhawk.Infrastructure.Analyses;
using Sparhawk.Infrastructure.Imports;
using Sparhawk.Infrastructure.Records;
using Sparhawk.Infrastructure.Reviews;

namespace Sparhawk.Infrastructure.Cases;

internal sealed class CaseSession(
    ChainWriter writer,
    string caseKey,
    string by,
    KeyRing keys,
    Timelines timelines,
    CancellationToken cancel
) : ICaseSession
{
    private const string ReadCase = "select (data -> 'state')::text from mt_doc_case where id = ?";

    private readonly Dictionary<HfeName, Task<IEventStream<AnalysisDocument>>> fetched = [];
    private readonly Dictionary<HfeName, (Analysis? Before, Analysis After)> analyses = [];
    private CaseView? view;
    private bool appended;

    public Case? Case { get; private set; }

    /// <summary>Takes the case's lock and reads the case, in one round trip.</summary>
    /// <param name="fetch">An analysis to read in that round trip too.</param>
    public async Task LockAsync(HfeName? fetch)
    {
        Task<IReadOnlyList<string>>? readingCase = null;

        void QueueReads(IBatchedQuery batch)
        {
            readingCase = batch.Query<string>(ReadCase, Streams.OfCase(caseKey));
            if (fetch is not null)
                fetched[fetch] = batch.Events.FetchForWriting<AnalysisDocument>(Streams.OfCase(caseKey, fetch));
        }

        await writer.LockAsync(QueueReads, cancel);

        var states = await readingCase!;
        Case = states.Select(Json.Read<Case>).SingleOrDefault();
    }

    public async Task<Analysis?> FindAnalysisAsync(HfeName hfe)
    {
        if (analyses.TryGetValue(hfe, out var changed))
            return changed.After;
        if (!fetched.ContainsKey(hfe))
            fetched[hfe] = writer.Session.Events.FetchForWriting<AnalysisDocument>(
                Streams.OfCase(caseKey, hfe),
                cancel
            );
        var stream = await fetched[hfe];
        return (stream.CurrentVersion ?? 0) == (stream.Aggregate?.State.Version ?? 0)
            ? stream.Aggregate?.State
            : throw new DamagedRecordException(
                $"The projection of {hfe} is not at the version of its events. Run 'sparhawk verify', then 'sparhawk rebuild'."
            );
    }

    public async Task<CaseView> ViewAsync() =>
        view ??= (await timelines.ReadAsync(writer.Connection, Streams.Chain(caseKey), cancel))?.Now
            ?? throw CaseStoreExtensions.NoCase(caseKey);

    public async Task<IReadOnlyList<CaseEvent>> AppendAsync(IEnumerable<CaseEvent> events)
    {
        if (appended)
            throw new InvalidOperationException("A session appends once: what it has read is stale afterwards.");
        appended = true;
        var (stored, caseVersion) = (new List<CaseEvent>(), Case?.Version ?? 0);
        foreach (var (hfe, unstamped) in events.ToList())
        {
            var (stream, fact) = (Streams.OfCase(caseKey, hfe), writer.Stamp(unstamped, by));
            if (hfe is null)
                writer.Link(stream, ++caseVersion, fact);
            else
            {
                var (before, state) = analyses.TryGetValue(hfe, out var known) ? known : Twice(await CurrentAsync(hfe));
                var version = (state?.Version ?? 0) + 1;
                if (fact is SignedOff signOff)
                    fact = await SealAsync(stream, version, signOff);
                writer.Link(stream, version, fact);
                analyses[hfe] = (before, Analysis.Evolve(state, (AnalysisFact)fact));
            }
            stored.Add(new(hfe, fact));
        }

        foreach (var stream in stored.GroupBy(e => e.Hfe, e => (object)e.Fact))
        {
            var id = Streams.OfCase(caseKey, stream.Key);
            if (stream.Key is not null && fetched.TryGetValue(stream.Key, out var open))
                (await open).AppendMany(stream);
            else if (stream.First() is CaseOpened or AnalysisOpened)
                writer.Session.Events.StartStream(id, stream);
            else
                writer.Session.Events.Append(id, stream);
        }
        RatingIndex.Project(writer.Session, analyses.Values);
        return stored;
    }

    public Task FinishImportAsync(Guid id, ImportReport report) =>
        ImportJobs.FinishAsync(writer.Connection, id, report, cancel);

    private static (Analysis?, Analysis?) Twice(Analysis? analysis) => (analysis, analysis);

    private async Task<Analysis?> CurrentAsync(HfeName hfe) =>
        Case is null ? null
        : view is null ? await FindAnalysisAsync(hfe)
        : view.Analyses.GetValueOrDefault(hfe);

    private async Task<SignedOff> SealAsync(string stream, int version, SignedOff signOff)
    {
        // The decision was made on the projection. What is sealed is the events, so the two must agree.
        var events = await Ledger.ReadStreamAsync(writer.Connection, stream, cancel);
        if (
            Analysis.Replay(events.Select(e => (AnalysisFact)e.ReadFact())) is not { Status: Status.Reviewed } replayed
            || replayed.Hep != signOff.Hep
        )
            throw new DamagedRecordException(
                "The analysis as shown does not follow from its events, so it was not signed. Run 'sparhawk verify'."
            );
        var content = ChainedEvent.ContentHash(events);
        var seal = keys.Sign(SignOffSeal.Message(writer.Preview(stream, version, signOff), content));
        return signOff with { Seal = new(content, seal.PublicKey, seal.Signature) };
    }
}
