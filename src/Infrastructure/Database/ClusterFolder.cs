namespace Sparhawk.Infrastructure.Database;

/// <summary>The files of a <see cref="PrivateCluster"/>, and what they say about it.</summary>
internal sealed class ClusterFolder(string root)
{
    private const int LogTailLines = 8;

    public string Root => root;

    /// <summary>PostgreSQL's own data directory.</summary>
    public string Data => Path.Combine(root, "postgres");

    /// <summary>Where a new cluster is built before it is moved to <see cref="Data"/>.</summary>
    public string Staging => Path.Combine(root, "postgres-new");

    public string Downloads => Path.Combine(root, "binaries");

    public string PasswordFile => Path.Combine(root, "postgres-password");

    public string PidFile => Path.Combine(Data, "postmaster.pid");

    public string LogFile => Path.Combine(Data, "server.log");

    public bool HasCluster => File.Exists(VersionFile);

    private string VersionFile => Path.Combine(Data, "PG_VERSION");

    /// <returns>A file that keeps the folder ours for as long as it is open, or null if another has it.</returns>
    public FileStream? TryOwn()
    {
        var lockFile = Path.Combine(root, "sparhawk.lock");
        try
        {
            return new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <returns>The major version of the PostgreSQL that made the cluster, or null if there is none yet.</returns>
    public int? ReadMajor()
    {
        if (!HasCluster)
            return null;

        var version = File.ReadAllText(VersionFile);
        return int.Parse(version.Split('.')[0]);
    }

    public bool IsRunning() => RunningPort() is not null;

    /// <returns>Null if no server is running on this folder.</returns>
    public int? RunningPort()
    {
        try
        {
            if (File.ReadAllLines(PidFile) is not [var pidLine, var dataLine, _, var portLine, ..])
                return null;

            // A folder that was copied while in use has the pid file of the original, which names the original's path.
            if (Path.GetFullPath(dataLine) != Data)
                return null;

            if (!int.TryParse(pidLine, out var pid) || !int.TryParse(portLine, out var port))
                return null;

            return Processes.IsLivePostgres(pid) ? port : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public string LogTail()
    {
        if (!File.Exists(LogFile))
            return "";

        return string.Join('\n', File.ReadLines(LogFile).TakeLast(LogTailLines));
    }
}
