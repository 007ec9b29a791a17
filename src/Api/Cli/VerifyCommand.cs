using System.CommandLine;
using Sparhawk.Infrastructure.Records;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var dossier = new Argument<string?>("DOSSIER")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "The dossier to check, or to check the live store against",
        };
        var trust = new Option<string[]>("--trust")
        {
            HelpName = "FINGERPRINT",
            Description = "A sealing key to trust; may be repeated",
        };
        var live = new Option<bool>("--live") { Description = "Check the live store; --data and --database imply it" };
        var only = new Option<string?>("--case")
        {
            HelpName = "KEY",
            Description = "Check only this case of the live store",
        };
        var command = new Command(
            "verify",
            "Check a dossier with no server, or the live store. Exits 0 if intact and 1 if not"
        )
        {
            dossier,
            trust,
            live,
            only,
        };
        var options = new StoreOptions(command);
        command.SetAction(
            async (parsed, cancel) =>
            {
                string[] trusted = [.. parsed.GetValue(trust)!.Select(Fingerprint)];
                await using var file = parsed.GetValue(dossier) is { } path ? File.OpenRead(path) : null;
                if (!parsed.GetValue(live) && !options.AreGiven(parsed))
                    return Print(
                        Dossier.Verify(
                            file
                                ?? throw new BadInputException(
                                    "DOSSIER",
                                    "name a dossier, or use --live to check the store."
                                ),
                            trusted
                        )
                    );
                await using var open = await options.OpenAsync(parsed, StoreUse.Existing, cancel);
                return Print(await StoreCheck.VerifyAsync(open.Store, parsed.GetValue(only), file, trusted, cancel));
            }
        );
        return command;
    }

    public static int Print(Verification outcome)
    {
        Console.WriteLine(
            outcome.Intact
                ? $"Intact: {outcome.Subject}, with {Text.Count(outcome.Events, "event")} and {Text.Count(outcome.SignOffs, "sign-off")}."
                : $"NOT INTACT: {outcome.Subject}. {Text.Tidy(outcome.Problem!, Text.MaxDescription)}"
        );
        foreach (var key in outcome.Keys)
            Console.WriteLine($"Key fingerprint: {key}");
        foreach (var note in outcome.Notes)
            Console.WriteLine(note);
        return outcome.Intact ? 0 : 1;
    }

    private static string Fingerprint(string text) =>
        text.Replace(":", "").Trim().ToLowerInvariant() is { Length: 64 } hex && hex.All(char.IsAsciiHexDigit)
            ? hex
            : throw new BadInputException(
                "--trust",
                "must be a fingerprint of 64 hexadecimal digits, as 'sparhawk keys' prints it."
            );
}
