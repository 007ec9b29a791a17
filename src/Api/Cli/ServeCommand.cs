using System.CommandLine;
using Sparhawk.Api.Demo;
using Sparhawk.Api.Hosting;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string?>("--urls")
        {
            HelpName = "URL",
            Description = $"Where to listen [SPARHAWK_URLS; {ServerSettings.Loopback}]",
        };
        var command = new Command("serve", "Run the server (the default command)") { urls };
        var options = new StoreOptions(command);
        command.SetAction(
            async (parsed, cancel) =>
            {
                var settings = ServerSettings.From(Environment.GetEnvironmentVariable, parsed.GetValue(urls)) with
                {
                    Demo = options.IsDemo(parsed),
                };
                await using var open = await options.OpenAsync(parsed, StoreUse.Serve, cancel);
                var key = open.Store.Keys.Current();
                await using var app = Server.Build(open.Store, settings);
                if (settings.Demo)
                    await DemoStore.EnsureAsync(app.Services, settings.AdminPassword, cancel);
                var setUp = await FirstRun.PrepareAsync(app.Services, settings, cancel);
                await app.StartAsync(cancel);

                var address = app.Urls.First().Replace("[::]", "localhost").Replace("0.0.0.0", "localhost");
                Console.WriteLine($"Sparhawk is ready at {address}");
                Console.WriteLine($"Records are in {open.Where}. Sign-offs are sealed with the key {key}.");
                if (settings.Demo)
                    Console.WriteLine("This is the demo, with an invented plant. Pick a role on the first page.");
                if (setUp is not null)
                    Console.WriteLine(
                        $"Create the first administrator with this one-time link: {address}/set-up?token={setUp}"
                    );
                await app.WaitForShutdownAsync(cancel);
            }
        );
        return command;
    }
}
