using Sparhawk.Infrastructure.CutSets;
using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Infrastructure.Cases;

internal sealed class CaseStore(Store store, Timelines timelines) : ICaseStore
{
    public async Task<T> WriteAsync<T>(
        string caseKey,
        string by,
        Func<ICaseSession, Task<T>> work,
        CancellationToken cancel,
        IReadOnlyList<IStagedItem>? items = null,
        HfeName? fetch = null
    )
    {
        await using var writer = await ChainWriter.BeginAsync(
            store,
            ChainOf(caseKey) ?? throw CaseStoreExtensions.NoCase(caseKey),
            cancel
        );
        if (items is not null)
            await Blobs.WriteAsync(writer.Connection, items, cancel);
        var session = new CaseSession(writer, caseKey, by, store.Keys, timelines, cancel);
        await session.LockAsync(fetch);
        var result = await work(session);
        await writer.CommitAsync();
        return result;
    }

    public async Task<Case?> FindCaseAsync(string caseKey, CancellationToken cancel) =>
        (
            await store.Source.QueryAsync(
                "select data -> 'state' from mt_doc_case where id = $1",
                [Streams.OfCase(caseKey)],
                row => row.Json<Case>(0),
                cancel
            )
        ).FirstOrDefault();

    public async Task<Page<CaseSummary>> ListCasesAsync(string? text, Window window, CancellationToken cancel)
    {
        const string Matching =
            "from mt_doc_case where strpos(lower(concat_ws(' ', data #>> '{state,key}', data #>> '{state,details,title}', plant)), lower($1)) > 0";
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var cases = await connection.QueryAsync(
            $"select data -> 'state' {Matching} order by opened_at desc, id offset $2 limit $3",
            [text ?? "", window.Skip, window.Take],
            row => row.Json<Case>(0),
            cancel
        );
        var counts = (
            await connection.QueryAsync(
                "select chain, status, count(*)::int from mt_doc_analysis where chain = any($1) group by 1, 2",
                [cases.Select(c => Streams.Chain(c.Key)).ToArray()],
                row =>
                    (
                        Chain: row.GetString(0),
                        Status: Kebab.Parse<Status>(row.GetString(1), "status"),
                        Count: row.GetInt32(2)
                    ),
                cancel
            )
        ).ToLookup(row => row.Chain, row => (row.Status, row.Count));
        return window.Holding(
            [.. cases.Select(c => new CaseSummary(c, counts[Streams.Chain(c.Key)].ToDictionary()))],
            await connection.ScalarAsync<long>($"select count(*) {Matching}", [text ?? ""], cancel)
        );
    }

    public async Task<Analysis?> FindAnalysisAsync(string caseKey, HfeName hfe, CancellationToken cancel)
    {
        await using var session = store.Documents.QuerySession();
        return (await session.LoadAsync<Analyses.AnalysisDocument>(Streams.OfCase(caseKey, hfe), cancel))?.State;
    }

    public async Task<Page<Analysis>> ListAnalysesAsync(string caseKey, Window window, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var chain = Streams.Chain(caseKey);
        return window.Holding(
            await connection.QueryAsync(
                """select data -> 'state' from mt_doc_analysis where chain = $1 order by hfe collate "C" offset $2 limit $3""",
                [chain, window.Skip, window.Take],
                row => row.Json<Analysis>(0),
                cancel
            ),
            await connection.ScalarAsync<long>("select count(*) from mt_doc_analysis where chain = $1", [chain], cancel)
        );
    }

    public async Task<IReadOnlyList<Fact>> ReadStreamAsync(
        string caseKey,
        HfeName? hfe,
        DateTime? asOf,
        CancellationToken cancel
    )
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        if (asOf is not null)
            await Ledger.SettleAsync(connection, Streams.Chain(caseKey), cancel);
        return
        [
            .. (await Ledger.ReadStreamAsync(connection, Streams.OfCase(caseKey, hfe), cancel))
                .Select(e => e.ReadFact())
                .TakeWhile(fact => !(fact.At > asOf)),
        ];
    }

    public async Task<Timeline?> FindTimelineAsync(string caseKey, DateTime? asOf, CancellationToken cancel)
    {
        if (ChainOf(caseKey) is not { } chain)
            return null;
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        if (asOf is not null)
            await Ledger.SettleAsync(connection, chain, cancel);
        return (await timelines.ReadAsync(connection, chain, cancel))?.Until(asOf);
    }

    // What cannot be a case's key must not reach the accounts' chain or the store's own locks.
    private static string? ChainOf(string caseKey) =>
        caseKey is [var first, ..] && char.IsAsciiLetterOrDigit(first) ? Streams.Chain(caseKey) : null;
}
