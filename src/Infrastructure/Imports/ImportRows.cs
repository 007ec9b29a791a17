using System.Data;
using Npgsql;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>The <c>imports</c> table, with a row for each job. Only the row of a running job ever changes.</summary>
internal static class ImportRows
{
    public static Task InsertAsync(
        NpgsqlDataSource source,
        Guid id,
        string caseKey,
        string by,
        IReadOnlyList<IUpload> files,
        bool preview,
        CancellationToken cancel
    )
    {
        var fileNames = files.Select(file => file.File.Name);
        return source.ExecuteAsync(
            """
            insert into imports (id, chain, case_key, state, preview, started_by, files)
            values ($1, $2, $3, 'running', $4, $5, $6::jsonb)
            """,
            [id, Streams.Chain(caseKey), caseKey, preview, by, Json.Write(fileNames)],
            cancel
        );
    }

    public static async Task<IReadOnlyList<Guid>> RunningAsync(
        NpgsqlConnection connection,
        string caseKey,
        CancellationToken cancel
    )
    {
        return await connection.QueryAsync(
            """
            select id
            from imports
            where chain = $1 and state = 'running'
            """,
            [Streams.Chain(caseKey)],
            row => row.GetGuid("id"),
            cancel
        );
    }

    public static async Task<IReadOnlyList<ImportJob>> ListAsync(
        NpgsqlConnection connection,
        string caseKey,
        Guid? only,
        CancellationToken cancel
    )
    {
        return await connection.QueryAsync(
            """
            select id, case_key, state, progress, preview, cancelled, started_by, started_at, files, problems, report
            from imports
            where chain = $1 and id = coalesce($2::uuid, id)
            order by started_at desc
            """,
            [Streams.Chain(caseKey), only],
            ReadJob,
            cancel
        );
    }

    public static async Task<Page<ImportJob>> PageAsync(
        NpgsqlConnection connection,
        string caseKey,
        Window window,
        CancellationToken cancel
    )
    {
        const string SelectJobs = """
            select id, case_key, state, progress, preview, cancelled, started_by, started_at, files, problems, report
            from imports
            where chain = $1
            order by started_at desc, id
            offset $2
            limit $3
            """;

        const string CountJobs = "select count(*) from imports where chain = $1";

        var chain = Streams.Chain(caseKey);
        var jobs = await connection.QueryAsync(SelectJobs, [chain, window.Skip, window.Take], ReadJob, cancel);
        var total = await connection.ScalarAsync<long>(CountJobs, [chain], cancel);
        return window.Holding(jobs, total);
    }

    /// <summary>False if the job is no longer running.</summary>
    public static async Task<bool> TrySetProgressAsync(NpgsqlDataSource source, Guid id, double progress)
    {
        var updated = await source.ExecuteAsync(
            """
            update imports
            set progress = $2
            where id = $1 and state = 'running'
            """,
            [id, Math.Round(progress, digits: 3)],
            CancellationToken.None
        );
        return updated > 0;
    }

    /// <summary>False if the job is no longer running.</summary>
    public static async Task<bool> TryFinishAsync(
        NpgsqlConnection connection,
        Guid id,
        ImportReport report,
        CancellationToken cancel
    )
    {
        var updated = await connection.ExecuteAsync(
            """
            update imports
            set state = 'done', progress = 1, report = $2::jsonb
            where id = $1 and state = 'running'
            """,
            [id, Json.Write(report)],
            cancel
        );
        return updated > 0;
    }

    public static Task FailAsync(
        NpgsqlConnection connection,
        Guid id,
        ImmutableArray<FileProblem> problems,
        bool cancelled
    )
    {
        return connection.ExecuteAsync(
            """
            update imports
            set state = 'failed', problems = $2::jsonb, cancelled = $3
            where id = $1 and state = 'running'
            """,
            [id, Json.Write(problems), cancelled],
            CancellationToken.None
        );
    }

    private static ImportJob ReadJob(NpgsqlDataReader row)
    {
        return new ImportJob(
            Id: row.GetGuid("id"),
            Case: row.GetString("case_key"),
            State: Kebab.Parse<ImportState>(row.GetString("state"), "state"),
            Progress: row.GetDouble("progress"),
            Preview: row.GetBoolean("preview"),
            Cancelled: row.GetBoolean("cancelled"),
            By: row.GetString("started_by"),
            StartedAt: row.GetDateTime("started_at"),
            Files: row.Json<ImmutableArray<string>>(row.GetOrdinal("files")),
            Problems: row.Json<ImmutableArray<FileProblem>>(row.GetOrdinal("problems")),
            Report: row.IsDBNull("report") ? null : row.Json<ImportReport>(row.GetOrdinal("report"))
        );
    }
}
