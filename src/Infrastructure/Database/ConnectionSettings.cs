using Microsoft.AspNetCore.WebUtilities;
using Npgsql;

namespace Sparhawk.Infrastructure.Database;

/// <summary>Reads a connection string in either of its forms, and adds the settings that a store needs.</summary>
internal static class ConnectionSettings
{
    public static NpgsqlConnectionStringBuilder For(string connectionString, string schema)
    {
        var settings = Parse(connectionString);
        if (string.IsNullOrEmpty(settings.Host))
            throw new StartUpException("The connection string names no Host.");

        // Several servers must fit in PostgreSQL's usual 100 connections, and an outage must show as 503 within
        // seconds.
        SetUnlessGiven(settings, "Maximum Pool Size", 40);
        SetUnlessGiven(settings, "Timeout", 5);
        SetUnlessGiven(settings, "Command Timeout", 300);
        SetUnlessGiven(settings, "Max Auto Prepare", 100);
        SetUnlessGiven(settings, "GSS Encryption Mode", "Disable");

        settings.SearchPath = schema;

        // Only transaction-level locks and settings are used, so a connection has nothing to reset.
        settings.NoResetOnClose = true;
        settings.ApplicationName = "sparhawk";
        return settings;
    }

    private static void SetUnlessGiven(NpgsqlConnectionStringBuilder settings, string key, object value)
    {
        var isGiven = settings.ShouldSerialize(key);
        if (!isGiven)
            settings[key] = value;
    }

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            if (connectionString.StartsWith("postgres://") || connectionString.StartsWith("postgresql://"))
                return FromUri(new Uri(connectionString));

            return new NpgsqlConnectionStringBuilder(connectionString);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new StartUpException(
                "The connection string cannot be read. "
                    + "Write it as Host=…;Database=…;Username=…;Password=… or as a postgresql:// address."
            );
        }
    }

    private static NpgsqlConnectionStringBuilder FromUri(Uri uri)
    {
        var nameAndPassword = uri.UserInfo.Split(':', count: 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/')),
            Username = nameAndPassword[0],
            Password = nameAndPassword.ElementAtOrDefault(1),
        };

        foreach (var (key, values) in QueryHelpers.ParseQuery(uri.Query))
        {
            // An address says verify-full where Npgsql says VerifyFull.
            var value = values.ToString();
            settings[key] = key == "sslmode" ? value.Replace("-", "") : value;
        }

        return settings;
    }
}
