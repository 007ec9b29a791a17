using System.CommandLine;
using Sparhawk.Infrastructure.Records;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

/// <summary>The commands that look after a store. Each can run beside a server.</summary>
internal static class StoreCommands
{
    public static IEnumerable<Command> All() => [BackUp(), Restore(), RebuildProjections(), Migrate(), Keys()];

    private static Command BackUp()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The zip to write. It holds the private keys, so guard it",
        };
        return On(
            new("backup", "Write the whole store to one file") { file },
            StoreUse.Existing,
            async (parsed, store, cancel) =>
            {
                var manifest = await Backup.WriteAsync(store, parsed.GetValue(file)!, cancel);
                var keys = manifest.Entries.Count(entry => entry.Path.StartsWith("keys/"));
                Console.WriteLine(
                    $"Wrote {parsed.GetValue(file)}: {Text.Count(manifest.Events, "event")} and {Text.Count(keys, "sealing key")}."
                );
                if (keys == 0)
                    Console.Error.WriteLine(
                        $"warning: {store.Keys.Folder} holds no sealing key. If the servers keep theirs elsewhere, name that folder with --keys."
                    );
            }
        );
    }

    private static Command Restore()
    {
        var file = new Argument<string>("FILE") { Description = "A backup" };
        var command = new Command("restore", "Restore a backup into an empty store, and check it") { file };
        var options = new StoreOptions(command);
        command.SetAction(
            async (parsed, cancel) =>
            {
                Backup.Check(parsed.GetValue(file)!);
                await using var open = await options.OpenAsync(parsed, StoreUse.Create, cancel);
                await Backup.RestoreAsync(open.Store, parsed.GetValue(file)!, cancel);
                Console.WriteLine($"Restored into {open.Where}.");
                // What is restored is what was backed up. The check is news about that store, not a failure of the restore.
                VerifyCommand.Print(await StoreCheck.VerifyAsync(open.Store, null, null, [], cancel));
            }
        );
        return command;
    }

    private static Command RebuildProjections() =>
        On(new("rebuild", "Make every projection anew from the events"), StoreUse.Existing, async (_, store, cancel) =>
            Console.WriteLine(
                $"Rebuilt the projections of {Text.Count(await Rebuild.RunAsync(store, cancel), "analysis", "analyses")}."
            )
        );

    private static Command Migrate() =>
        On(
            new("migrate", "Create the store's tables, or bring them to this version's format"),
            StoreUse.AnyVersion,
            async (_, store, cancel) =>
                Console.WriteLine(
                    await StoreSchema.MigrateAsync(store, cancel) switch
                    {
                        0 => $"Created a store of format {StoreSchema.Version}.",
                        StoreSchema.Version => $"The store already has format {StoreSchema.Version}.",
                        var from => $"Migrated the store from format {from} to {StoreSchema.Version}.",
                    }
                )
        );

    private static Command Keys()
    {
        var rotate = new Option<bool>("--rotate")
        {
            Description = "Make a new key, which seals from now on. The old ones stay",
        };
        var command = new Command("keys", "Print the fingerprints of the sealing keys, the current one last")
        {
            rotate,
        };
        var options = new StoreOptions(command);
        command.SetAction(parsed =>
        {
            var ring = new KeyRing(options.KeysFolder(parsed));
            if (parsed.GetValue(rotate))
                ring.Rotate();
            if (ring.Files().Count == 0)
                Console.Error.WriteLine($"{ring.Folder} holds no key. Make one with --rotate, or start the server.");
            foreach (var fingerprint in ring.Fingerprints())
                Console.WriteLine(fingerprint);
        });
        return command;
    }

    private static Command On(Command command, StoreUse use, Func<ParseResult, Store, CancellationToken, Task> run)
    {
        var options = new StoreOptions(command);
        command.SetAction(
            async (parsed, cancel) =>
            {
                await using var open = await options.OpenAsync(parsed, use, cancel);
                await run(parsed, open.Store, cancel);
            }
        );
        return command;
    }
}
