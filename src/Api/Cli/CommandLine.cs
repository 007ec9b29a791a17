using System.CommandLine;
using System.Text.Json;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

public static class CommandLine
{
    /// <summary>The exit code for bad input, and for a store that cannot be opened. 1 is kept for a record that is not intact.</summary>
    public const int Refused = 2;

    private static readonly JsonSerializerOptions Indented = new(Json.Wire) { WriteIndented = true };

    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand("Sparhawk: case management for human reliability analysis by the SPAR-H method.");
        foreach (
            var command in (Command[])
                [
                    ServeCommand.Create(),
                    AuditCommand.Create(),
                    VerifyCommand.Create(),
                    SimulateCommand.Create(),
                    .. StoreCommands.All(),
                ]
        )
            root.Add(command);
        var serves =
            arguments is []
            || (arguments[0].StartsWith('-') && arguments[0] is not ("--help" or "-h" or "-?" or "--version"));
        var parsed = root.Parse(serves ? ["serve", .. arguments] : arguments);
        try
        {
            // The private cluster needs time to shut down cleanly after Ctrl+C.
            var exit = await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromMinutes(2) }
            );
            return parsed.Errors.Count > 0 ? Refused : exit;
        }
        catch (OperationCanceledException)
        {
            return 130;
        }
        catch (Exception e)
            when (e is RefusalException or IOException or UnauthorizedAccessException or Npgsql.NpgsqlException
                || Sql.IsOutage(e)
            )
        {
            await Console.Error.WriteLineAsync($"sparhawk: {e.Message}");
            return Refused;
        }
    }

    internal static void PrintJson<T>(T value) => Console.WriteLine(JsonSerializer.Serialize(value, Indented));
}
