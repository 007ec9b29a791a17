using MysticMind.PostgresEmbed;

namespace Sparhawk.Infrastructure.Database;

/// <summary>A folder that holds PostgreSQL's server programs.</summary>
public sealed record PostgresBinaries(string Folder, int Major)
{
    private const int Oldest = 15,
        Downloaded = 17;

    private static string InstallCommand =>
        OperatingSystem.IsWindows() ? "winget install PostgreSQL.PostgreSQL.17"
        : OperatingSystem.IsMacOS() ? "brew install postgresql@17"
        : "sudo apt-get install postgresql (or: sudo dnf install postgresql-server)";

    /// <summary>The newest installed version or, for existing data, the version that wrote it. With none, one is downloaded.</summary>
    public static async Task<PostgresBinaries> FindAsync(int? major, string downloadFolder, CancellationToken cancel)
    {
        var installed = new List<PostgresBinaries>();
        foreach (
            var folder in Candidates()
                .Distinct()
                .Where(folder => File.Exists(Program(folder, "pg_ctl")) && File.Exists(Program(folder, "initdb")))
        )
        {
            var answer = await Processes.RunAsync(Program(folder, "pg_ctl"), ["--version"], null, cancel);
            if (System.Text.RegularExpressions.Regex.Match(answer.Output, @"\) (\d+)") is { Success: true } found)
                installed.Add(new(folder, int.Parse(found.Groups[1].Value)));
        }
        if (installed.Where(b => b.Major >= Oldest && b.Major == (major ?? b.Major)).MaxBy(b => b.Major) is { } best)
            return best;
        if (major is not null && installed.Count > 0 && !Directory.Exists(downloadFolder))
        {
            throw new StartUpException(
                $"The data was written by PostgreSQL {major}, and only {string.Join(" and ", installed.Select(b => b.Major).Distinct())} is installed. "
                    + $"Install PostgreSQL {major}. To change versions, run 'sparhawk backup' under the old one and 'sparhawk restore' into a new folder."
            );
        }
        return await DownloadAsync(major ?? Downloaded, downloadFolder, cancel);
    }

    public string Program(string name) => Program(Folder, name);

    private static string Program(string folder, string name) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    private static IEnumerable<string> Candidates()
    {
        if (Environment.GetEnvironmentVariable("SPARHAWK_POSTGRES_BIN") is { Length: > 0 } chosen)
            return [Path.GetFullPath(chosen)];
        (string Parent, string Pattern)[] usual =
        [
            ("/usr/lib/postgresql", "*"),
            ("/usr", "pgsql-*"),
            ("/usr/local", "pgsql"),
            ("/usr/libexec", "postgresql*"),
            ("/opt/homebrew/opt", "postgresql*"),
            ("/usr/local/opt", "postgresql*"),
            ("/Applications/Postgres.app/Contents/Versions", "*"),
            ("/Library/PostgreSQL", "*"),
            (Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "PostgreSQL"), "*"),
        ];
        return Processes.SearchPath.Concat(
            usual
                .Where(place => Path.IsPathRooted(place.Parent) && Directory.Exists(place.Parent))
                .SelectMany(place => Directory.GetDirectories(place.Parent, place.Pattern))
                .SelectMany(folder => new[] { Path.Combine(folder, "bin"), folder })
        );
    }

    // Only the library's binaries are used. Its own server trusts every local user.
    private static async Task<PostgresBinaries> DownloadAsync(int major, string folder, CancellationToken cancel)
    {
        // The exact version is kept, so that later starts need no network.
        var pinned = Path.Combine(folder, $"folder-{major}");
        if (File.Exists(pinned))
            return new(Path.Combine(folder, await File.ReadAllTextAsync(pinned, cancel)), major);
        try
        {
            await using var server = new PgServer(
                new PgServerOptions
                {
                    PgVersion = major.ToString(),
                    BinariesDir = folder,
                    DbDir = folder,
                }
            );
            await server.InstallAsync(cancel);
            var bin = Path.Combine(server.InstallDir, "bin");
            await File.WriteAllTextAsync(pinned, Path.GetRelativePath(folder, bin), cancel);
            return new(bin, major);
        }
        catch (Exception e) when (!cancel.IsCancellationRequested)
        {
            throw new StartUpException(
                $"PostgreSQL {Oldest} or later is not installed, and could not be downloaded ({e.Message}). Install it with: {InstallCommand}"
            );
        }
    }
}
