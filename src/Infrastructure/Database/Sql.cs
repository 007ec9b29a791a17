using Npgsql;

namespace Sparhawk.Infrastructure.Database;

/// <summary>Plain SQL with positional parameters ($1, $2). Users' text is only ever a parameter.</summary>
public static class Sql
{
    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, params object?[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        foreach (var value in values)
            command.Parameters.Add(new() { Value = value ?? DBNull.Value });
        return command;
    }

    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        CancellationToken cancel
    )
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancel);
    }

    public static async IAsyncEnumerable<T> RowsAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        Func<NpgsqlDataReader, T> read,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancel
    )
    {
        await using var command = connection.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        while (await reader.ReadAsync(cancel))
            yield return read(reader);
    }

    public static ValueTask<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancel
    ) => connection.RowsAsync(sql, values, read, cancel).ToListAsync(cancel);

    public static async Task<T?> ScalarAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        CancellationToken cancel
    ) =>
        (
            await connection.QueryAsync(sql, values, row => row.IsDBNull(0) ? default : row.GetFieldValue<T>(0), cancel)
        ).FirstOrDefault();

    public static async Task<int> ExecuteAsync(
        this NpgsqlDataSource source,
        string sql,
        object?[] values,
        CancellationToken cancel
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancel);
        return await connection.ExecuteAsync(sql, values, cancel);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlDataSource source,
        string sql,
        object?[] values,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancel
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancel);
        return await connection.QueryAsync(sql, values, read, cancel);
    }

    public static T Json<T>(this NpgsqlDataReader row, int column) => Domain.Common.Json.Read<T>(row.GetString(column));

    public static string? TextOrNull(this NpgsqlDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    /// <summary>The key of an advisory lock. Two stores in one database, such as the demo's, never share one.</summary>
    public static string LockKey(string name) => $"hashtextextended(current_schema() || ' ' || {name}, 0)";

    /// <summary>Whether the database cannot be reached or is going down, as opposed to refusing a statement.</summary>
    public static bool IsOutage(Exception? exception) =>
        exception switch
        {
            null => false,
            PostgresException e => e.SqlState[..2] is "08" or "53" or "57" or "58",
            NpgsqlException => true,
            AggregateException all => all.InnerExceptions.Any(IsOutage),
            _ => IsOutage(exception.InnerException),
        };
}
