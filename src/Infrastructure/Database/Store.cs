using Marten;
using Npgsql;
using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Infrastructure.Database;

/// <summary>One Sparhawk store: a schema in a PostgreSQL database, and the folder of keys that goes with it.</summary>
public sealed class Store : IAsyncDisposable
{
    public const string UsualSchema = "sparhawk";
    public const string DemoSchema = "sparhawk_demo";

    public Store(string connectionString, string keysFolder, string schema = UsualSchema)
    {
        Schema = schema;
        Keys = new KeyRing(keysFolder);
        Source = NpgsqlDataSource.Create(ConnectionSettings.For(connectionString, schema));
        Documents = MartenSetup.Create(Source, schema);
    }

    public string Schema { get; }

    public NpgsqlDataSource Source { get; }

    public DocumentStore Documents { get; }

    public KeyRing Keys { get; }

    /// <summary>
    /// Replaces the database's clock while the demo's months of history are written. Null at all other times.
    /// </summary>
    public DateTime? Backdate { get; set; }

    public async Task<bool> IsReadyAsync(CancellationToken cancel)
    {
        try
        {
            var versions = await Source.QueryAsync(StoreSchema.SelectVersion, [], row => row.GetInt32(0), cancel);
            return versions is [StoreSchema.Version];
        }
        catch (Exception error) when (Sql.IsOutage(error))
        {
            Source.Clear();
            return false;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Documents.DisposeAsync();
        await Source.DisposeAsync();
    }
}
