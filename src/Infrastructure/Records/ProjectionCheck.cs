using System.Text.Json;
using Npgsql;
using Sparhawk.Infrastructure.Analyses;
using Sparhawk.Infrastructure.Cases;

namespace Sparhawk.Infrastructure.Records;

/// <summary>Checks that the stored state of a chain's case, analyses or accounts is what its events lead to.</summary>
internal static class ProjectionCheck
{
    private const string StaleApproval = "the approval";

    private const string SelectStates = $"""
        select id, data from mt_doc_case where id = 'case/' || $1
        union all
        select id, data from mt_doc_analysis where chain = $1
        union all
        select '{StaleApproval}', 'true' from stale_approvals where chain = $1
        union all
        select username, data from accounts where $1 = '{Streams.AccountsChain}'
        """;

    public static async Task RunAsync(
        NpgsqlConnection connection,
        string chainName,
        ChainCheck chain,
        CancellationToken cancel
    )
    {
        var replayed = ReplayedStates(chainName, chain);
        var stored = await StoredStatesAsync(connection, chainName, cancel);

        foreach (var id in replayed.Keys.Union(stored.Keys))
        {
            if (CanonicalState(replayed, id) != CanonicalState(stored, id))
            {
                throw new DamagedRecordException(
                    $"The current state of {id} does not follow from its events. "
                        + "Either its last events were removed or the projection was changed. "
                        + "Check against an earlier dossier before you run 'sparhawk rebuild'."
                );
            }
        }
    }

    /// <returns>JSON, by the document's id or the account's username.</returns>
    private static Dictionary<string, string> ReplayedStates(string chainName, ChainCheck chain)
    {
        var states = chain.Accounts.ToDictionary(account => account.Key, account => Json.Write(account.Value));
        if (chain.View is { } view)
        {
            states[Streams.OfCase(chainName)] = Json.Write(CaseDocument.Of(view.Case));
            if (StaleApprovals.IsStale(view))
                states[StaleApproval] = "true";

            foreach (var analysis in view.Analyses.Values)
                states[Streams.OfCase(chainName, analysis.Hfe)] = Json.Write(AnalysisDocument.Of(analysis));
        }

        return states;
    }

    private static async Task<Dictionary<string, string>> StoredStatesAsync(
        NpgsqlConnection connection,
        string chainName,
        CancellationToken cancel
    )
    {
        var states = await connection.QueryAsync(
            SelectStates,
            [chainName],
            row => KeyValuePair.Create(key: row.GetString(0), value: row.GetString(1)),
            cancel
        );
        return states.ToDictionary();
    }

    // jsonb reorders keys and respells numbers, so only canonical forms can be compared.
    private static string CanonicalState(Dictionary<string, string> states, string id)
    {
        var json = states.GetValueOrDefault(id, "null");
        return CanonicalJson.Of(JsonElement.Parse(json));
    }
}
