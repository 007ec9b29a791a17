using Marten;
using Npgsql;
using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Infrastructure.Database;

/// <summary>One Sparhawk store: a schema in a PostgreSQL database, and the folder of keys that goes with it.</summary>
public sealed class Store : IAsyncDisposable
{
    public const string UsualSchema = "sparhawk",
        DemoSchema = "sparhawk_demo";

    public Store(string connectionString, string keysFolder, string schema = UsualSchema)
    {
        (Schema, Keys) = (schema, new(keysFolder));
        Source = NpgsqlDataSource.Create(Tune(connectionString, schema));
        Documents = MartenSetup.Create(Source, schema);
    }

    public string Schema { get; }

    public NpgsqlDataSource Source { get; }

    public DocumentStore Documents { get; }

    public KeyRing Keys { get; }

    /// <summary>Replaces the database's clock while the demo's months of history are written. Null at all other times.</summary>
    public DateTime? Backdate { get; set; }

    public async Task<bool> IsReadyAsync(CancellationToken cancel)
    {
        try
        {
            return await Source.QueryAsync("select version from store_version", [], row => row.GetInt32(0), cancel)
                is [StoreSchema.Version];
        }
        catch (Exception e) when (Sql.IsOutage(e))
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

    private static NpgsqlConnectionStringBuilder Tune(string connectionString, string schema)
    {
        NpgsqlConnectionStringBuilder settings;
        try
        {
            settings =
                connectionString.StartsWith("postgres://") || connectionString.StartsWith("postgresql://")
                    ? FromUri(new(connectionString))
                    : new(connectionString);
        }
        catch (Exception e) when (e is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new StartUpException(
                "The connection string cannot be read. Write it as Host=…;Database=…;Username=…;Password=… or as a postgresql:// address."
            );
        }
        if (string.IsNullOrEmpty(settings.Host))
            throw new StartUpException("The connection string names no Host.");
        void Default(string key, object value)
        {
            if (!settings.ShouldSerialize(key))
                settings[key] = value;
        }

        // Several servers must fit in PostgreSQL's usual 100 connections, and an outage must show as 503 within seconds.
        Default("Maximum Pool Size", 40);
        Default("Timeout", 5);
        Default("Command Timeout", 300);
        Default("Max Auto Prepare", 100);
        Default("GSS Encryption Mode", "Disable");
        // Only transaction-level locks and settings are used, so a connection has nothing to reset.
        (settings.SearchPath, settings.NoResetOnClose, settings.ApplicationName) = (schema, true, "sparhawk");
        return settings;
    }

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        var user = uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : 5432,
            Database = Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
        foreach (var (key, value) in Microsoft.AspNetCore.WebUtilities.QueryHelpers.ParseQuery(uri.Query))
            settings[key] = key == "sslmode" ? value.ToString().Replace("-", "") : value.ToString();
        return settings;
    }
}
