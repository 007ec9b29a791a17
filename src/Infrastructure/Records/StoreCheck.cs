using System.Data;
using System.Text.Json;
using Npgsql;
using Sparhawk.Infrastructure.Analyses;
using Sparhawk.Infrastructure.Cases;
using Sparhawk.Infrastructure.CutSets;

namespace Sparhawk.Infrastructure.Records;

/// <summary>Checks the live store as a dossier is checked, and also its stored cut sets and what its projections show.</summary>
public static class StoreCheck
{
    /// <param name="caseKey">Null checks every case and the accounts.</param>
    /// <param name="earlier">A dossier whose events the store must still have, which shows a history cut short or rewritten.</param>
    public static async Task<Verification> VerifyAsync(
        Store store,
        string? caseKey,
        Stream? earlier,
        IReadOnlyCollection<string> trusted,
        CancellationToken cancel
    )
    {
        var subject = caseKey is null ? "the store" : $"case {caseKey}";
        HashSet<string> keys = [.. store.Keys.Fingerprints(), .. trusted];
        var (outcome, manifest) = earlier is null ? default : Dossier.Read(earlier, keys);
        if (outcome?.Problem is { } broken)
            return Verification.Failed(subject, $"The earlier dossier cannot be relied on. {broken}");

        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        List<string> chains = caseKey is null ? await Ledger.ChainsAsync(connection, cancel) : [Streams.Chain(caseKey)];
        if (manifest is not null && !chains.Contains(Streams.Chain(manifest.Case)))
            return Verification.Failed(
                subject,
                $"The earlier dossier is of case {manifest.Case}, which {(caseKey is null ? "the store no longer has" : "is another case")}."
            );

        var (events, seals, blobs) = (0L, new List<string>(), new HashSet<string>());
        try
        {
            foreach (var name in chains)
            {
                var chain = new ChainCheck(name);
                await foreach (var next in Ledger.ReadAsync(connection, name, 1, cancel))
                    chain.Add(next);
                if (manifest is not null && Streams.Chain(manifest.Case) == name)
                    CheckAgainst(manifest, chain);
                if (chain.Seals.FirstOrDefault(seal => !keys.Contains(seal.Fingerprint)) is ({ } where, var key))
                    throw new DamagedRecordException(
                        $"{where}: it is sealed with the key {key}, which is not in the keys folder."
                    );
                foreach (var hash in chain.StoredHashes.Where(blobs.Add))
                    await Blobs.ReadAsync(connection, hash, _ => { }, cancel);
                await CheckProjectionsAsync(connection, name, chain, cancel);
                events += chain.Hashes.Count;
                seals.AddRange(chain.Seals.Select(seal => seal.Fingerprint));
            }
            var stored = await connection.ScalarAsync<long>(
                "select count(*) from mt_events where $1::text is null or (split_part(stream_id, '/', 2) = $1 and stream_id not like 'account/%')",
                [caseKey is null ? null : chains[0]],
                cancel
            );
            if (caseKey is not null && events + stored == 0)
                throw CaseStoreExtensions.NoCase(caseKey);
            if (stored != events && caseKey != Streams.AccountsChain)
                throw new DamagedRecordException(
                    $"The store holds {Text.Count(stored - events, "event")} that no chain accounts for."
                );
        }
        catch (DamagedRecordException e)
        {
            return Verification.Failed(subject, e.Message);
        }
        return new(
            null,
            subject,
            events,
            seals.Count,
            [.. seals.Distinct()],
            manifest is null
                ? []
                :
                [
                    $"Case {manifest.Case} still starts with the {manifest.Events:N0} events of the dossier of {manifest.CreatedAt:yyyy-MM-dd}.",
                ]
        );
    }

    private static void CheckAgainst(DossierManifest manifest, ChainCheck chain)
    {
        if (chain.Hashes.Count < manifest.Events)
            throw new DamagedRecordException(
                $"Case {manifest.Case} has {Text.Count(chain.Hashes.Count, "event")}, and the earlier dossier has {manifest.Events:N0}: its history was cut short."
            );
        if (chain.Hashes[(int)manifest.Events - 1] != manifest.Head)
            throw new DamagedRecordException(
                $"The first {manifest.Events:N0} events of case {manifest.Case} are not those of the earlier dossier: its history was rewritten."
            );
    }

    private static async Task CheckProjectionsAsync(
        NpgsqlConnection connection,
        string name,
        ChainCheck chain,
        CancellationToken cancel
    )
    {
        static string Canonical(string json) => CanonicalJson.Of(JsonElement.Parse(json));

        var due = chain.Accounts.ToDictionary(pair => pair.Key, pair => Json.Write(pair.Value));
        if (chain.View is { } view)
        {
            due[Streams.OfCase(name)] = Json.Write(CaseDocument.Of(view.Case));
            foreach (var analysis in view.Analyses.Values)
                due[Streams.OfCase(name, analysis.Hfe)] = Json.Write(AnalysisDocument.Of(analysis));
        }
        var shown = (
            await connection.QueryAsync(
                $"select id, data from mt_doc_case where id = 'case/' || $1 union all select id, data from mt_doc_analysis where chain = $1 "
                    + $"union all select username, data from accounts where $1 = '{Streams.AccountsChain}'",
                [name],
                row => (row.GetString(0), row.GetString(1)),
                cancel
            )
        ).ToDictionary();
        if (
            due
                .Keys.Union(shown.Keys)
                .FirstOrDefault(id =>
                    Canonical(due.GetValueOrDefault(id, "null")) != Canonical(shown.GetValueOrDefault(id, "null"))
                ) is
            { } wrong
        )
        {
            throw new DamagedRecordException(
                $"The current state of {wrong} does not follow from its events. Either its last events were removed or the projection "
                    + "was changed. Check against an earlier dossier before you run 'sparhawk rebuild'."
            );
        }
    }
}
