using Marten;
using Marten.Services;
using Marten.Services.BatchQuerying;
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

    private static readonly string LockChain =
        $"select 'held', pg_advisory_xact_lock_shared({StoreLock}), pg_advisory_xact_lock({Sql.LockKey("?")})";

    private const string ReadHead = """
        select json_build_object('now', clock_timestamp(), 'sequence', l.sequence, 'hash', l.hash, 'at', l.at)::text
        from (select) one left join (select sequence, hash, at from ledger where chain = ? order by sequence desc limit 1) l on true
        """;

    private readonly NpgsqlTransaction transaction;
    private readonly string chain;
    private readonly DateTime? backdate;
    private readonly List<object> links = [];
    private (long Sequence, string Hash) head;
    private DateTime next;

    private ChainWriter(Store store, NpgsqlConnection connection, NpgsqlTransaction transaction, string chain)
    {
        (Connection, this.transaction, this.chain, backdate) = (connection, transaction, chain, store.Backdate);
        Session = store.Documents.LightweightSession(SessionOptions.ForTransaction(transaction));
    }

    public NpgsqlConnection Connection { get; }

    public IDocumentSession Session { get; }

    /// <summary>Takes no lock yet, so that slow work which belongs in the transaction need not hold up the chain.</summary>
    public static async Task<ChainWriter> BeginAsync(Store store, string chain, CancellationToken cancel)
    {
        var connection = await store.Source.OpenConnectionAsync(cancel);
        try
        {
            return new(
                store,
                connection,
                await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted, cancel),
                chain
            );
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <param name="reads">Made once the lock is held, in the same round trip.</param>
    public async Task LockAsync(Action<IBatchedQuery>? reads, CancellationToken cancel)
    {
        // The lock is a statement of its own, since the others must see what was committed while it waited.
        var batch = Session.CreateBatchQuery();
        _ = batch.Query<string>(LockChain, chain);
        var reading = batch.Query<string>(ReadHead, chain);
        reads?.Invoke(batch);
        await batch.Execute(cancel);
        var last = Json.Read<Head>((await reading)[0]);
        (head, next) = ((last.Sequence ?? 0, last.Hash ?? ChainedEvent.Genesis), backdate ?? last.Now.UtcDateTime);
        if (last.At?.UtcDateTime is { } at && next <= at)
            next = at.AddMicroseconds(1);
    }

    public T Stamp<T>(T fact, string by)
        where T : Fact => (T)((Fact)fact with { By = by, At = next });

    /// <summary>The link that a stamped event would get if it came next.</summary>
    public ChainedEvent Preview(string stream, int version, Fact stamped) =>
        ChainedEvent.Link(chain, head.Sequence + 1, head.Hash, stream, version, stamped);

    /// <summary>Takes a stamped event into the chain. The caller appends it to its stream in <see cref="Session"/>.</summary>
    public void Link(string stream, int version, Fact stamped)
    {
        var link = Preview(stream, version, stamped);
        links.Add(
            new
            {
                link.Chain,
                link.Sequence,
                link.Stream,
                link.Version,
                stamped.At,
                link.Previous,
                link.Hash,
            }
        );
        (head, next) = ((link.Sequence, link.Hash), stamped.At.AddMicroseconds(1));
    }

    public async Task CommitAsync()
    {
        if (links.Count > 0)
            Session.QueueSqlCommand(
                "insert into ledger select * from json_populate_recordset(null::ledger, ?::json)",
                Json.Write(links)
            );
        // A caller who hangs up now must not leave it unknown whether the write took place.
        await Session.SaveChangesAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await Session.DisposeAsync();
        await Connection.DisposeAsync();
    }

    private sealed record Head(DateTimeOffset Now, long? Sequence, string? Hash, DateTimeOffset? At);
}
