using System.CommandLine;
using Sparhawk.Infrastructure;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

internal static class SimulateCommand
{
    public static Command Create()
    {
        var frequencies = new Option<string>("--frequencies")
        {
            HelpName = "hera|uniform|installation",
            Description = "How often each level is drawn",
            DefaultValueFactory = _ => "hera",
        };
        var samples = new Option<int>("--samples")
        {
            Description = "Draws of each task",
            DefaultValueFactory = _ => 5_000,
        };
        var seed = new Option<int>("--seed")
        {
            Description = "The same seed gives the same result",
            DefaultValueFactory = _ => 1,
        };
        var plain = new Option<bool>("--plain-aggregate")
        {
            Description = "Never adjust the aggregate's HEP, as the paper evidently did not",
        };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("simulate", "Repeat the 2016 study of aggregating subtasks")
        {
            frequencies,
            samples,
            seed,
            plain,
            json,
        };
        var options = new StoreOptions(command);
        command.SetAction(
            async (parsed, cancel) =>
            {
                var source = Kebab.Parse<FrequencySource>(parsed.GetValue(frequencies), "--frequencies");
                var levels = LevelFrequencies.Published(source) ?? await OwnFrequenciesAsync(options, parsed, cancel);
                Action<double>? progress = Console.IsErrorRedirected
                    ? null
                    : done => Console.Error.Write($"\r{done:P0}");
                var result = await Task.Run(
                    () =>
                        Simulation.Run(
                            levels,
                            parsed.GetValue(samples),
                            parsed.GetValue(seed),
                            parsed.GetValue(plain),
                            progress,
                            cancel
                        ),
                    cancel
                );
                if (progress is not null)
                    Console.Error.Write("\r     \r");
                if (parsed.GetValue(json))
                    CommandLine.PrintJson(result);
                else
                    Print(result, Simulation.Published(source));
            }
        );
        return command;
    }

    private static async Task<LevelFrequencies> OwnFrequenciesAsync(
        StoreOptions options,
        ParseResult parsed,
        CancellationToken cancel
    )
    {
        await using var open = await options.OpenAsync(parsed, StoreUse.Existing, cancel);
        await using var services = new ServiceCollection().AddInfrastructure(open.Store).BuildServiceProvider();
        return await services.GetRequiredService<IReviewQueries>().SignedFrequenciesAsync(cancel);
    }

    private static void Print(SimulationResult result, ImmutableArray<double> published)
    {
        Console.WriteLine(
            $"{result.Samples:N0} draws, seed {result.Seed}. Kruskal-Wallis test of three tasks and each aggregate:"
        );
        Console.WriteLine(
            $"{"", -9}{"H", 12}{"df", 4}{"p", 10}{"median HEP", 12}{(published.IsEmpty ? "" : "   H of the paper's 5,000 draws")}"
        );
        foreach (var (i, (name, outcome)) in result.Aggregates.Index())
            Console.WriteLine(
                $"{name, -9}{outcome.H, 12:F1}{outcome.Df, 4}{(outcome.P < 1e-3 ? "<0.001" : $"{outcome.P:F3}"), 10}{Numbers.Sci(outcome.Spread.Median), 12}{(published.IsEmpty ? "" : $"   {published[i]}")}"
            );
    }
}
