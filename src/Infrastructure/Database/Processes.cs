using System.Diagnostics;

namespace Sparhawk.Infrastructure.Database;

/// <param name="Output">Standard output, then standard error.</param>
internal sealed record ProcessResult(int ExitCode, string Output)
{
    public bool Succeeded => ExitCode == 0;
}

internal static class Processes
{
    private static readonly TimeSpan LongestWaitForOutput = TimeSpan.FromSeconds(2);

    /// <summary>The folders on the PATH that do not depend on the current folder.</summary>
    public static IEnumerable<string> SearchPath
    {
        get
        {
            var path = Environment.GetEnvironmentVariable("PATH") ?? "";
            return path.Split(Path.PathSeparator).Where(Path.IsPathRooted);
        }
    }

    /// <summary>Runs a program to its end, as <paramref name="user"/> if one is named.</summary>
    public static async Task<ProcessResult> RunAsync(
        string program,
        IEnumerable<string> arguments,
        string? user,
        CancellationToken cancel
    )
    {
        using var process = Process.Start(StartInfo(program, arguments, user))!;
        process.StandardInput.Close();
        var reading = Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancel),
            process.StandardError.ReadToEndAsync(cancel)
        );
        await process.WaitForExitAsync(cancel);

        // On Windows a started server inherits these pipes and never closes them.
        var firstToEnd = await Task.WhenAny(reading, Task.Delay(LongestWaitForOutput, cancel));
        var output = firstToEnd == reading ? string.Concat(await reading) : "";
        return new ProcessResult(process.ExitCode, output.Trim());
    }

    /// <summary>
    /// A killed process that nobody has reaped still answers signals, as happens in containers. It does not count.
    /// </summary>
    public static bool IsLivePostgres(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.ProcessName.StartsWith("postgres") && !IsZombie(id);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or IOException)
        {
            return false;
        }
    }

    // In this file the state follows the name in brackets, as in: 123 (postgres) Z
    private static bool IsZombie(int id) =>
        OperatingSystem.IsLinux() && File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");

    private static ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments, string? user)
    {
        var start = new ProcessStartInfo(Locate(program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
            UserName = user,
            WorkingDirectory = Path.GetPathRoot(Path.GetTempPath()),
        };

        foreach (var variable in start.Environment.Keys.Where(IsWithheld).ToList())
            start.Environment.Remove(variable);

        start.Environment["LC_ALL"] = "C";
        return start;
    }

    // PostgreSQL's own variables would point it elsewhere, and Sparhawk's hold secrets that it has no use for.
    private static bool IsWithheld(string variable) => variable.StartsWith("PG") || variable.StartsWith("SPARHAWK");

    // Given a bare name, .NET looks in the current folder first, and would run whatever is called 'test' there.
    private static string Locate(string program)
    {
        if (Path.IsPathRooted(program))
            return program;

        string[] folders = [.. SearchPath, "/usr/bin", "/bin"];
        var found = folders.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        return found ?? throw new StartUpException($"The program '{program}' is not on the PATH.");
    }
}
