using Microsoft.Extensions.Logging;
using Npgsql;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>
/// A running import holds an advisory lock in a transaction of its own. If its server dies the lock goes with it, so any
/// server can tell at once, with no timer, that the import will never finish.
/// </summary>
internal sealed partial class ImportJobs(Store store, ILogger<ImportJobs> log) : IImportJobs, IAsyncDisposable
{
    private const int MostAtOnce = 2,
        MostWaiting = 16;
    private const string Interrupted =
        "The server or its database stopped during the import. Nothing was stored: import the files again.";

    private static readonly string JobLock = Sql.LockKey("'import ' || $1::uuid");
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(200);

    private readonly SemaphoreSlim turns = new(MostAtOnce),
        places = new(MostWaiting);
    private readonly CancellationTokenSource stopping = new();

    public static async Task FinishAsync(
        NpgsqlConnection connection,
        Guid id,
        ImportReport report,
        CancellationToken cancel
    )
    {
        if (
            await connection.ExecuteAsync(
                "update imports set state = 'done', progress = 1, report = $2::jsonb where id = $1 and state = 'running'",
                [id, Json.Write(report)],
                cancel
            ) == 0
        )
            throw new OperationCanceledException();
    }

    public async Task<ImportJob> StartAsync(
        string caseKey,
        string by,
        IReadOnlyList<IUpload> files,
        bool preview,
        Func<Guid, Action<double>, CancellationToken, Task> work,
        CancellationToken cancel
    )
    {
        if (!await places.WaitAsync(0, cancel))
            throw new BusyException(
                $"This server already has {MostWaiting} imports under way. Try again when some have finished."
            );
        var (id, guard) = (Guid.CreateVersion7(), store.Source.CreateConnection());
        try
        {
            await guard.OpenAsync(cancel);
            await guard.BeginTransactionAsync(cancel);
            await guard.ExecuteAsync(
                $"select set_config('idle_in_transaction_session_timeout', '0', true), pg_advisory_xact_lock({JobLock})",
                [id],
                cancel
            );
            await store.Source.ExecuteAsync(
                "insert into imports (id, chain, case_key, state, preview, started_by, files) values ($1, $2, $3, 'running', $4, $5, $6::jsonb)",
                [id, Streams.Chain(caseKey), caseKey, preview, by, Json.Write(files.Select(file => file.File.Name))],
                cancel
            );
            var job = (await ListAsync(caseKey, id, cancel))[0];
            using (ExecutionContext.SuppressFlow())
                _ = Task.Run(() => RunAsync(job, guard, files, work), CancellationToken.None);
            return job;
        }
        catch
        {
            await guard.DisposeAsync();
            places.Release();
            throw;
        }
    }

    public async Task<IReadOnlyList<ImportJob>> ListAsync(string caseKey, Guid? only, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var chain = Streams.Chain(caseKey);
        foreach (
            var id in await connection.QueryAsync(
                "select id from imports where chain = $1 and state = 'running'",
                [chain],
                row => row.GetGuid(0),
                cancel
            )
        )
        {
            if (await connection.ScalarAsync<bool>($"select pg_try_advisory_xact_lock_shared({JobLock})", [id], cancel))
                await FailAsync(connection, id, Note(Interrupted), false);
        }
        return await connection.QueryAsync(
            """
            select id, case_key, state, progress, preview, cancelled, started_by, started_at, files, problems, report
            from imports where chain = $1 and id = coalesce($2::uuid, id) order by started_at desc limit 200
            """,
            [chain, only],
            row => new ImportJob(
                row.GetGuid(0),
                row.GetString(1),
                Kebab.Parse<ImportState>(row.GetString(2), "state"),
                row.GetDouble(3),
                row.GetBoolean(4),
                row.GetBoolean(5),
                row.GetString(6),
                row.GetDateTime(7),
                row.Json<ImmutableArray<string>>(8),
                row.Json<ImmutableArray<FileProblem>>(9),
                row.IsDBNull(10) ? null : row.Json<ImportReport>(10)
            ),
            cancel
        );
    }

    public async Task CancelAsync(Guid id, string by, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        await FailAsync(connection, id, Note($"Cancelled by {by}. Nothing was stored."), true);
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        for (var i = 0; i < MostWaiting; i++)
            await places.WaitAsync();
        stopping.Dispose();
        turns.Dispose();
        places.Dispose();
    }

    private static ImmutableArray<FileProblem> Note(string message) => [new("The import", null, message)];

    private static Task<int> FailAsync(
        NpgsqlConnection connection,
        Guid id,
        ImmutableArray<FileProblem> problems,
        bool cancelled
    ) =>
        connection.ExecuteAsync(
            "update imports set state = 'failed', problems = $2::jsonb, cancelled = $3 where id = $1 and state = 'running'",
            [id, Json.Write(problems), cancelled],
            CancellationToken.None
        );

    private async Task RunAsync(
        ImportJob job,
        NpgsqlConnection guard,
        IReadOnlyList<IUpload> files,
        Func<Guid, Action<double>, CancellationToken, Task> work
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
        var progress = 0.0;
        var reporting = ReportAsync(job.Id, () => Volatile.Read(ref progress), stop);
        try
        {
            // One import of a case at a time, since each builds on the basic events of the last.
            while (
                !await guard.ScalarAsync<bool>(
                    $"select pg_try_advisory_xact_lock({Sql.LockKey("'imports of ' || $1")})",
                    [Streams.Chain(job.Case)],
                    stop.Token
                )
            )
                await Task.Delay(Beat, stop.Token);
            await turns.WaitAsync(stop.Token);
            try
            {
                await work(job.Id, done => Volatile.Write(ref progress, done), stop.Token);
            }
            finally
            {
                turns.Release();
            }
        }
        catch (Exception e)
        {
            await RecordFailureAsync(job.Id, e);
        }
        finally
        {
            await stop.CancelAsync();
            await reporting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await guard.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            foreach (var file in files)
                file.Dispose();
            places.Release();
        }
    }

    // Also how a cancellation on any server reaches this one.
    private async Task ReportAsync(Guid id, Func<double> progress, CancellationTokenSource stop)
    {
        do await Task.Delay(Beat, stop.Token);
        while (
            await store.Source.ExecuteAsync(
                "update imports set progress = $2 where id = $1 and state = 'running'",
                [id, Math.Round(progress(), 3)],
                CancellationToken.None
            ) > 0
        );
        await stop.CancelAsync();
    }

    private async Task RecordFailureAsync(Guid id, Exception failure)
    {
        var expected = failure is RefusalException or OperationCanceledException || Sql.IsOutage(failure);
        if (!expected)
            LogFailure(failure, id);
        try
        {
            await using var connection = await store.Source.OpenConnectionAsync();
            await FailAsync(
                connection,
                id,
                failure switch
                {
                    BadFileException file => file.Problems,
                    RefusalException refusal => Note(refusal.Message),
                    _ => Note(
                        expected
                            ? Interrupted
                            : "The import failed on a fault in Sparhawk, which is in the server's log. Nothing was stored."
                    ),
                },
                false
            );
        }
        catch (Exception e) when (Sql.IsOutage(e))
        {
            // The next read of the job finds its lock gone, and records the failure.
        }
    }

    [LoggerMessage(LogLevel.Error, "Import {Id} failed")]
    private partial void LogFailure(Exception exception, Guid id);
}
