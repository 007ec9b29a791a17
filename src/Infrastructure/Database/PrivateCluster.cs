using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Npgsql;

namespace Sparhawk.Infrastructure.Database;

/// <summary>
/// A PostgreSQL server in the data folder, for those who have none of their own. It holds real records: fsync and checksums
/// are on, it listens on loopback only, and its password is in a file that only the owner can read.
/// </summary>
public sealed class PrivateCluster : IAsyncDisposable
{
    private const string User = "sparhawk";

    private static readonly string[] Settings =
    [
        "listen_addresses = '127.0.0.1'",
        "unix_socket_directories = ''",
        "fsync = on",
        "synchronous_commit = on",
        "full_page_writes = on",
        "shared_buffers = 256MB",
        "max_connections = 200",
        "jit = off",
        "random_page_cost = 1.5",
        "log_min_error_statement = panic",
    ];

    private readonly string folder,
        data;
    private readonly FileStream? ownership;
    private readonly CancellationTokenSource stopping = new();
    private PostgresBinaries binaries = null!;
    private string? account;
    private Task? supervisor;
    private int port;

    private PrivateCluster(string folder, FileStream? ownership) =>
        (this.folder, data, this.ownership) = (folder, Path.Combine(folder, "postgres"), ownership);

    public static string DefaultFolder =>
        RunsAsRoot
            ? "/var/lib/sparhawk"
            : Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "sparhawk"
            );

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder
        {
            Host = "127.0.0.1",
            Port = port,
            Database = "postgres",
            Username = User,
            Password = File.ReadAllText(PasswordFile),
            SslMode = SslMode.Disable,
        }.ConnectionString;

    private static bool RunsAsRoot => !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess;

    private string PasswordFile => Path.Combine(folder, "postgres-password");

    private string PidFile => Path.Combine(data, "postmaster.pid");

    public static bool Exists(string folder) => File.Exists(Path.Combine(folder, "postgres", "PG_VERSION"));

    /// <summary>Starts the cluster, or attaches to one that was left running.</summary>
    /// <param name="mayShare">Lets a command such as backup use the cluster of a running server, which it then leaves running.</param>
    public static async Task<PrivateCluster> OpenAsync(string folder, bool mayShare, CancellationToken cancel)
    {
        folder = Directory.CreateDirectory(folder).FullName;
        var cluster = new PrivateCluster(folder, TryOwn(folder));
        if (cluster.ownership is null)
        {
            cluster.port = (mayShare ? cluster.Running()?.Port : null)
                ?? throw new StartUpException(
                    $"Another Sparhawk is using {folder}. Stop it, or choose another folder with --data."
                );
            return cluster;
        }
        try
        {
            await cluster.StartAsync(cancel);
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        if (supervisor is not null)
            await supervisor;
        if (ownership is not null && binaries is not null && Running() is not null)
            await ControlAsync("stop", "--mode=fast");
        ownership?.Dispose();
        stopping.Dispose();
    }

    private static FileStream? TryOwn(string folder)
    {
        try
        {
            return new(
                Path.Combine(folder, "sparhawk.lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task StartAsync(CancellationToken cancel)
    {
        int? major = Exists(folder)
            ? int.Parse(File.ReadAllText(Path.Combine(data, "PG_VERSION")).Split('.')[0])
            : null;
        var found = await PostgresBinaries.FindAsync(major, Path.Combine(folder, "binaries"), cancel);
        if (RunsAsRoot)
            account = await UnprivilegedAccountAsync(cancel);
        binaries = found;
        if (major is null)
            await InitializeAsync(cancel);
        else
            await HandOverAsync(data, cancel);
        if (!File.Exists(PasswordFile))
            throw new StartUpException(
                $"{PasswordFile} is missing, so the database cannot be opened. Put it back, or restore a backup into a new folder."
            );

        // Children of a killed server take a moment to let go of its shared memory, and a port can be taken in between.
        for (var attempt = 1; Running() is null; attempt++)
        {
            port = FreePort();
            if (await LaunchAsync())
                continue;
            if (attempt == 10)
                throw new StartUpException($"PostgreSQL did not start. Its log ends:\n{LogTail()}");
            await Task.Delay(300, cancel);
        }
        port = Running()?.Port ?? port;
        supervisor = SuperviseAsync();
        await AwaitConnectionsAsync(cancel);
    }

    // PostgreSQL refuses to run as root.
    private async Task<string> UnprivilegedAccountAsync(CancellationToken cancel)
    {
        var name = (await Processes.RunAsync("id", ["postgres"], null, cancel)).ExitCode == 0 ? "postgres" : "nobody";
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(folder, File.GetUnixFileMode(folder) | UnixFileMode.OtherExecute);
        return (await Processes.RunAsync("test", ["-x", folder], name, cancel)).ExitCode == 0
            ? name
            : throw new StartUpException(
                $"PostgreSQL cannot run as root, and the account '{name}' cannot reach {folder}. Choose another folder with --data, or run as an ordinary user."
            );
    }

    private async Task HandOverAsync(string path, CancellationToken cancel)
    {
        if (account is not null && Running() is null)
            await Processes.RunAsync("chown", ["-R", account, path], null, cancel);
    }

    // It is built aside and moved into place, so that a start which is interrupted leaves no half-made cluster.
    private async Task InitializeAsync(CancellationToken cancel)
    {
        if (Directory.Exists(data) && Directory.EnumerateFileSystemEntries(data).Any())
            throw new StartUpException($"{data} is not empty, and is not a PostgreSQL cluster. Nothing was changed.");
        var work = Path.Combine(folder, "postgres-new");
        if (Directory.Exists(work))
            Directory.Delete(work, recursive: true);
        var (fresh, secret) = (Path.Combine(PrivateFiles.CreateFolder(work), "data"), Path.Combine(work, "password"));
        var password = RandomNumberGenerator.GetHexString(48);
        File.Delete(PasswordFile);
        PrivateFiles.Write(PasswordFile, password);
        PrivateFiles.Write(secret, password);
        await HandOverAsync(work, cancel);
        var (exit, output) = await Processes.RunAsync(
            binaries.Program("initdb"),
            [
                "--pgdata",
                fresh,
                "--username",
                User,
                "--pwfile",
                secret,
                "--auth=scram-sha-256",
                "--data-checksums",
                "--encoding=UTF8",
                "--locale=C",
            ],
            account,
            cancel
        );
        if (exit != 0)
            throw new StartUpException($"PostgreSQL could not create its cluster:\n{output}");
        await File.AppendAllLinesAsync(Path.Combine(fresh, "postgresql.conf"), Settings, cancel);
        if (Directory.Exists(data))
            Directory.Delete(data);
        Directory.Move(fresh, data);
        Directory.Delete(work, recursive: true);
    }

    private async Task<bool> LaunchAsync()
    {
        File.Delete(PidFile);
        return await ControlAsync("start", "--log", Path.Combine(data, "server.log"), "--options", $"-p {port}");
    }

    private async Task<bool> ControlAsync(params string[] arguments) =>
        (
            await Processes.RunAsync(
                binaries.Program("pg_ctl"),
                [.. arguments, "--pgdata", data, "--wait", "--timeout=600", "--silent"],
                account,
                CancellationToken.None
            )
        ).ExitCode == 0;

    // Brings a killed server back on the same port, so that service resumes without a restart.
    private async Task SuperviseAsync()
    {
        while (!stopping.IsCancellationRequested && Exists(folder))
        {
            if (Running() is null)
                await LaunchAsync();
            await Task.Delay(500, stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // A server that was attached to may still be recovering.
    private async Task AwaitConnectionsAsync(CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await using var connection = new NpgsqlConnection(
                    $"{ConnectionString};Pooling=false;GSS Encryption Mode=Disable"
                );
                await connection.OpenAsync(cancel);
                return;
            }
            catch (NpgsqlException e)
            {
                if (!Sql.IsOutage(e) || attempt == 300)
                    throw new StartUpException($"The private PostgreSQL does not answer: {e.Message}\n{LogTail()}");
                await Task.Delay(200, cancel);
            }
        }
    }

    private (int Id, int Port)? Running()
    {
        try
        {
            // A folder that was copied while in use has the pid file of the original, which names the original's path.
            return
                File.ReadAllLines(PidFile) is [var id, var path, _, var listening, ..]
                && Path.GetFullPath(path) == data
                && int.TryParse(id, out var pid)
                && int.TryParse(listening, out var number)
                && Processes.IsLivePostgres(pid)
                ? (pid, number)
                : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private string LogTail() =>
        Path.Combine(data, "server.log") is var log && File.Exists(log)
            ? string.Join('\n', File.ReadLines(log).TakeLast(8))
            : "";
}
