using Marten;
using Marten.Services;
using Npgsql;

namespace Sparhawk.Infrastructure.Records;

/// <summary>
/// One transaction that holds a chain's lock. It stamps events from the database's clock, strictly increasing, and links each
/// to the one before. That gives one order on any number of servers.
/// </summary>
internal sealed class ChainWriter : IAsyncDisposable
{
    /// <summary>Every writer shares this lock, and a rebuild or restore takes it alone.</summary>
    public static readonly string StoreLock = Sql.LockKey("'*'");

    private static readonly string LockChain = $"select pg_advisory_xact_lock_shared({StoreLock}), pg_advisory_xact_lock({Sql.LockKey("$1")})";

    private const string ReadHead = """
        select clock_timestamp(), l.sequence, l.hash, l.at, (select data from mt_doc_case where id = 'case/' || $1)
        from (select) one left join (select sequence, hash, at from ledger where chain = $1 order by sequence desc limit 1) l on true
        """;

    private readonly NpgsqlTransaction transaction;
    private readonly string chain;
    private readonly List<object> links = [];
    private (long Sequence, string Hash) head = (0, ChainedEvent.Genesis);
    private DateTime next;

    private ChainWriter(Store store, NpgsqlConnection connection, NpgsqlTransaction transaction, string chain)
    {
        (Connection, this.transaction, this.chain) = (connection, transaction, chain);
        Session = store.Documents.LightweightSession(SessionOptions.ForTransaction(transaction));
    }

    public NpgsqlConnection Connection { get; }

    public IDocumentSession Session { get; }

    /// <summary>The chain's case, which comes with the lock to save a round trip.</summary>
    public string? CaseJson { get; private set; }

    /// <param name="beforeLock">Slow work that belongs in the transaction but must not hold up the chain.</param>
    public static async Task<ChainWriter> BeginAsync(Store store, string chain, Func<NpgsqlConnection, Task>? beforeLock, CancellationToken cancel)
    {
        var connection = await store.Source.OpenConnectionAsync(cancel);
        try
        {
            var writer = new ChainWriter(store, connection, await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted, cancel), chain);
            if (beforeLock is not null) await beforeLock(connection);
            await writer.LockAsync(store.Backdate, cancel);
            return writer;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public T Stamp<T>(T fact, string by) where T : Fact => (T)((Fact)fact with { By = by, At = next });

    /// <summary>The link that a stamped event would get if it came next.</summary>
    public ChainedEvent Preview(string stream, int version, Fact stamped) => ChainedEvent.Link(chain, head.Sequence + 1, head.Hash, stream, version, stamped);

    /// <summary>Takes a stamped event into the chain. The caller appends it to its stream in <see cref="Session"/>.</summary>
    public void Link(string stream, int version, Fact stamped)
    {
        var link = Preview(stream, version, stamped);
        links.Add(new { link.Chain, link.Sequence, link.Stream, link.Version, stamped.At, link.Previous, link.Hash });
        (head, next) = ((link.Sequence, link.Hash), stamped.At.AddMicroseconds(1));
    }

    public async Task CommitAsync()
    {
        if (links.Count > 0) Session.QueueSqlCommand("insert into ledger select * from json_populate_recordset(null::ledger, ?::json)", Json.Write(links));
        // A caller who hangs up now must not leave it unknown whether the write took place.
        await Session.SaveChangesAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await Session.DisposeAsync();
        await Connection.DisposeAsync();
    }

    private async Task LockAsync(DateTime? backdate, CancellationToken cancel)
    {
        // Two statements, since the second must see what was committed while the first waited.
        await using var batch = new NpgsqlBatch(Connection)
        {
            BatchCommands = { new(LockChain) { Parameters = { new() { Value = chain } } }, new(ReadHead) { Parameters = { new() { Value = chain } } } },
        };
        await using var row = await batch.ExecuteReaderAsync(cancel);
        await row.NextResultAsync(cancel);
        await row.ReadAsync(cancel);
        next = backdate ?? row.GetDateTime(0);
        if (row.IsDBNull(1)) return;
        (head, CaseJson) = ((row.GetInt64(1), row.GetString(2)), row.TextOrNull(4));
        if (next <= row.GetDateTime(3)) next = row.GetDateTime(3).AddMicroseconds(1);
    }
}
