using System.Diagnostics;

namespace Sparhawk.Infrastructure.Database;

internal static class Processes
{
    /// <summary>The folders on the PATH that do not depend on the current folder.</summary>
    public static IEnumerable<string> SearchPath =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted);

    /// <summary>Runs a program to its end, as <paramref name="user"/> if one is named.</summary>
    public static async Task<(int ExitCode, string Output)> RunAsync(
        string program,
        IEnumerable<string> arguments,
        string? user,
        CancellationToken cancel
    )
    {
        var start = new ProcessStartInfo(Locate(program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
            UserName = user,
            WorkingDirectory = Path.GetPathRoot(Path.GetTempPath()),
        };
        // PostgreSQL's own variables would point it elsewhere, and Sparhawk's hold secrets that it has no use for.
        foreach (
            var name in start.Environment.Keys.Where(key => key.StartsWith("PG") || key.StartsWith("SPARHAWK")).ToList()
        )
            start.Environment.Remove(name);
        start.Environment["LC_ALL"] = "C";
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancel),
            process.StandardError.ReadToEndAsync(cancel)
        );
        await process.WaitForExitAsync(cancel);
        // On Windows a started server inherits these pipes and never closes them.
        var text =
            await Task.WhenAny(output, Task.Delay(TimeSpan.FromSeconds(2), cancel)) == output
                ? string.Concat(await output)
                : "";
        return (process.ExitCode, text.Trim());
    }

    /// <summary>A killed process that nobody has reaped still answers signals, as happens in containers. It does not count.</summary>
    public static bool IsLivePostgres(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.ProcessName.StartsWith("postgres")
                && !(OperatingSystem.IsLinux() && File.ReadAllText($"/proc/{id}/stat").Contains(") Z "));
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException or IOException)
        {
            return false;
        }
    }

    // Given a bare name, .NET looks in the current folder first, and would run whatever is called 'test' there.
    private static string Locate(string program) =>
        Path.IsPathRooted(program)
            ? program
            : SearchPath
                .Append("/usr/bin")
                .Append("/bin")
                .Select(folder => Path.Combine(folder, program))
                .FirstOrDefault(File.Exists)
                ?? throw new StartUpException($"The program '{program}' is not on the PATH.");
}
