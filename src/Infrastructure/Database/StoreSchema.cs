using JasperFx;
using Npgsql;

namespace Sparhawk.Infrastructure.Database;

/// <summary>Creates and upgrades a store's tables. Nothing else changes them: Marten's own automatic changes are off.</summary>
public static class StoreSchema
{
    /// <summary>The format of the store. Version n is reached by the script <c>Store{n}.sql</c>.</summary>
    public const int Version = 1;

    /// <summary>Creates the tables of a new store, and refuses one of another version.</summary>
    public static async Task OpenAsync(Store store, bool mayCreate, CancellationToken cancel)
    {
        await using var connection = await ConnectAsync(store, cancel);
        var version = await VersionAsync(connection, cancel);
        if (version == Version)
            return;
        if (version > 0)
            throw new StartUpException(
                $"The store has format {version}, and this Sparhawk uses {Version}. Take a backup with the old version, then run 'sparhawk migrate'."
            );
        if (!mayCreate)
            throw new StartUpException("There is no Sparhawk store in this database.");
        await MigrateAsync(store, cancel);
    }

    /// <returns>The version that the store had, which is 0 for a new one.</returns>
    public static async Task<int> MigrateAsync(Store store, CancellationToken cancel)
    {
        await using var connection = await ConnectAsync(store, cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        // Servers that start together take turns.
        await connection.ExecuteAsync(
            "select pg_advisory_xact_lock(hashtextextended($1, 0))",
            [$"migrate {store.Schema}"],
            cancel
        );
        var version = await VersionAsync(connection, cancel);
        if (version == Version)
            return version;
        await store.Documents.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        for (var step = version + 1; step <= Version; step++)
        {
            using var script = new StreamReader(
                typeof(StoreSchema).Assembly.GetManifestResourceStream($"Store{step}.sql")!
            );
            await connection.ExecuteAsync(await script.ReadToEndAsync(cancel), [], cancel);
        }
        await connection.ExecuteAsync("update store_version set version = $1", [Version], cancel);
        await transaction.CommitAsync(cancel);
        return version;
    }

    private static async Task<NpgsqlConnection> ConnectAsync(Store store, CancellationToken cancel)
    {
        try
        {
            return await store.Source.OpenConnectionAsync(cancel);
        }
        catch (Exception e) when (e is NpgsqlException or System.Net.Sockets.SocketException)
        {
            throw new StartUpException($"The database cannot be opened: {e.Message}");
        }
    }

    private static async Task<int> VersionAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        if (connection.PostgreSqlVersion.Major < 15)
            throw new StartUpException(
                $"Sparhawk needs PostgreSQL 15 or later, and this server is {connection.PostgreSqlVersion}."
            );
        if (await connection.ScalarAsync<string>("show server_encoding", [], cancel) is not "UTF8" and var encoding)
            throw new StartUpException($"The database must have the encoding UTF8, not {encoding}.");
        const string Exists =
            "select exists (select from pg_tables where schemaname = current_setting('search_path') and tablename = 'store_version')";
        var version = await connection.ScalarAsync<bool>(Exists, [], cancel)
            ? await connection.ScalarAsync<int>("select version from store_version", [], cancel)
            : 0;
        return version <= Version
            ? version
            : throw new StartUpException(
                $"The store has format {version}, from a newer Sparhawk. This one reads up to format {Version}: upgrade it. Nothing was changed."
            );
    }
}
