using System.Text.Json;
using Npgsql;

namespace Sparhawk.Infrastructure.Records;

/// <summary>Reads events in their chain's order, exactly as they are stored.</summary>
internal static class Ledger
{
    // The outer join lets a check see a link whose event has been removed.
    private const string Select = """
        select l.chain, l.sequence, l.stream, l.version, coalesce(e.type, 'a missing event'), coalesce(e.data, '{}'), l.previous, l.hash
        from ledger l left join mt_events e on e.stream_id = l.stream and e.version = l.version
        """;

    public static IAsyncEnumerable<ChainedEvent> ReadAsync(
        NpgsqlConnection connection,
        string chain,
        long from,
        CancellationToken cancel
    ) =>
        connection.RowsAsync(
            $"{Select} where l.chain = $1 and l.sequence >= $2 order by l.sequence",
            [chain, from],
            Read,
            cancel
        );

    public static IAsyncEnumerable<ChainedEvent> ReadAllAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        connection.RowsAsync($"{Select} order by l.chain, l.sequence", [], Read, cancel);

    /// <summary>One stream, without its links.</summary>
    public static ValueTask<List<ChainedEvent>> ReadStreamAsync(
        NpgsqlConnection connection,
        string stream,
        CancellationToken cancel
    ) =>
        connection.QueryAsync(
            "select '', 0::bigint, stream_id, version::int, type, data, '', '' from mt_events where stream_id = $1 order by version",
            [stream],
            Read,
            cancel
        );

    public static ValueTask<List<string>> ChainsAsync(NpgsqlConnection connection, CancellationToken cancel) =>
        connection.QueryAsync("select distinct chain from ledger order by chain", [], row => row.GetString(0), cancel);

    /// <summary>Waits for a write under way. It may bear a time that is already past, and an answer about the past must not change.</summary>
    public static Task SettleAsync(NpgsqlConnection connection, string chain, CancellationToken cancel) =>
        connection.ExecuteAsync($"select pg_advisory_xact_lock_shared({Sql.LockKey("$1")})", [chain], cancel);

    private static ChainedEvent Read(NpgsqlDataReader row) =>
        new(
            row.GetString(0),
            row.GetInt64(1),
            row.GetString(2),
            row.GetInt32(3),
            row.GetString(4),
            JsonElement.Parse(row.GetString(5)),
            row.GetString(6),
            row.GetString(7)
        );
}
