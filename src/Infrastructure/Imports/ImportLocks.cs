using Npgsql;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>The advisory locks of imports. Each lasts as long as the transaction that took it.</summary>
internal static class ImportLocks
{
    private static readonly string JobKey = Sql.LockKey("'import ' || $1::uuid");
    private static readonly string CaseKey = Sql.LockKey("'imports of ' || $1");

    /// <summary>Takes a job's lock, in a transaction that the database lets stand idle while the job runs.</summary>
    public static async Task HoldJobAsync(NpgsqlConnection guard, Guid id, CancellationToken cancel)
    {
        await guard.BeginTransactionAsync(cancel);
        await guard.ExecuteAsync(
            $"""
            select set_config('idle_in_transaction_session_timeout', '0', true),
                   pg_advisory_xact_lock({JobKey})
            """,
            [id],
            cancel
        );
    }

    /// <summary>Whether no server holds the job's lock.</summary>
    public static Task<bool> IsAbandonedAsync(NpgsqlConnection connection, Guid id, CancellationToken cancel) =>
        connection.ScalarAsync<bool>($"select pg_try_advisory_xact_lock_shared({JobKey})", [id], cancel);

    /// <summary>False while another import of the case is under way.</summary>
    public static Task<bool> TryHoldCaseAsync(NpgsqlConnection guard, string caseKey, CancellationToken cancel) =>
        guard.ScalarAsync<bool>($"select pg_try_advisory_xact_lock({CaseKey})", [Streams.Chain(caseKey)], cancel);
}
