using Marten.Services;
using Npgsql;
using Sparhawk.Infrastructure.Accounts;
using Sparhawk.Infrastructure.Analyses;
using Sparhawk.Infrastructure.Cases;
using Sparhawk.Infrastructure.Reviews;

namespace Sparhawk.Infrastructure.Records;

/// <summary>Makes every projection anew from the events, in one transaction. Writers wait for it, and readers see the old ones until it ends.</summary>
public static class Rebuild
{
    /// <returns>The number of analyses.</returns>
    public static async Task<int> RunAsync(Store store, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var analyses = await WithinAsync(store, transaction, cancel);
        await transaction.CommitAsync(cancel);
        return analyses;
    }

    internal static async Task<int> WithinAsync(Store store, NpgsqlTransaction transaction, CancellationToken cancel)
    {
        var (connection, analyses) = (transaction.Connection!, 0);
        await connection.ExecuteAsync($"select pg_advisory_xact_lock({ChainWriter.StoreLock})", [], cancel);
        await connection.ExecuteAsync(
            "delete from mt_doc_case; delete from mt_doc_analysis; delete from ratings; delete from level_counts; delete from accounts",
            [],
            cancel
        );
        foreach (var chain in await Ledger.ChainsAsync(connection, cancel))
        {
            var entries = await Ledger
                .ReadAsync(connection, chain, 1, cancel)
                .Select(e => e.ReadEntry())
                .ToListAsync(cancel);
            await using var session = store.Documents.LightweightSession(SessionOptions.ForTransaction(transaction));
            if (chain == Streams.AccountsChain)
            {
                foreach (
                    var facts in entries.Select(entry => (AccountFact)entry.Event.Fact).GroupBy(fact => fact.Username)
                )
                    AccountStore.Project(session, facts.Aggregate((Account?)null, Account.Evolve)!);
            }
            else
            {
                var view = Timeline.Extend(null, entries)!.Now;
                session.Store(CaseDocument.Of(view.Case));
                session.Store(view.Analyses.Values.Select(AnalysisDocument.Of).ToArray());
                RatingIndex.Project(session, [.. view.Analyses.Values.Select(analysis => ((Analysis?)null, analysis))]);
                analyses += view.Analyses.Count;
            }
            await session.SaveChangesAsync(cancel);
        }
        return analyses;
    }
}
