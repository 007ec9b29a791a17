using System.CommandLine;
using Sparhawk.Infrastructure;
using Command = System.CommandLine.Command;

namespace Sparhawk.Api.Cli;

internal sealed class SimulateCommand : Command
{
    private const double SmallestPrintedP = 0.001;

    private readonly Option<string> frequencies = new("--frequencies")
    {
        HelpName = "hera|uniform|installation",
        Description = "How often each level is drawn",
        DefaultValueFactory = _ => "hera",
    };

    private readonly Option<int> samples = new("--samples")
    {
        Description = "Draws of each task",
        DefaultValueFactory = _ => 5_000,
    };

    private readonly Option<int> seed = new("--seed")
    {
        Description = "The same seed gives the same result",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<bool> plainAggregate = new("--plain-aggregate")
    {
        Description = "Never adjust the aggregate's HEP, as the paper evidently did not",
    };

    private readonly Option<bool> json = new("--json") { Description = "Print JSON" };

    private readonly StoreOptions storeOptions = new();

    public SimulateCommand()
        : base("simulate", "Repeat the 2016 study of aggregating subtasks")
    {
        Add(frequencies);
        Add(samples);
        Add(seed);
        Add(plainAggregate);
        Add(json);
        storeOptions.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var source = Kebab.Parse<FrequencySource>(parsed.GetValue(frequencies), "--frequencies");
        var levels = LevelFrequencies.Published(source) ?? await OwnFrequenciesAsync(parsed, cancel);
        var result = await Task.Run(() => Simulate(levels, parsed, cancel), cancel);

        if (parsed.GetValue(json))
            CommandLine.PrintJson(result);
        else
            Print(result, Simulation.Published(source));
    }

    private async Task<LevelFrequencies> OwnFrequenciesAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var open = await storeOptions.OpenAsync(parsed, StoreUse.Existing, cancel);
        await using var services = new ServiceCollection().AddInfrastructure(open.Store).BuildServiceProvider();
        return await services.GetRequiredService<IReviewQueries>().SignedFrequenciesAsync(cancel);
    }

    private SimulationResult Simulate(LevelFrequencies levels, ParseResult parsed, CancellationToken cancel)
    {
        var showsProgress = !Console.IsErrorRedirected;
        var result = Simulation.Run(
            levels,
            samples: parsed.GetValue(samples),
            seed: parsed.GetValue(seed),
            plainAggregate: parsed.GetValue(plainAggregate),
            progress: showsProgress ? ShowProgress : null,
            cancel
        );

        if (showsProgress)
            EraseProgress();
        return result;
    }

    private static void ShowProgress(double done) => Console.Error.Write($"\r{done:P0}");

    private static void EraseProgress() => Console.Error.Write("\r     \r");

    private static void Print(SimulationResult result, ImmutableArray<double> published)
    {
        Console.WriteLine(
            $"{result.Samples:N0} draws, seed {result.Seed}. Kruskal-Wallis test of three tasks and each aggregate:"
        );

        var heading = Row(name: "", statistic: "H", degrees: "df", pValue: "p", median: "median HEP");
        Console.WriteLine(published.IsEmpty ? heading : $"{heading}   H of the paper's 5,000 draws");

        foreach (var (index, (name, outcome)) in result.Aggregates.Index())
        {
            var row = Row(
                name,
                statistic: $"{outcome.H:F1}",
                degrees: $"{outcome.Df}",
                pValue: outcome.P < SmallestPrintedP ? $"<{SmallestPrintedP}" : $"{outcome.P:F3}",
                median: Numbers.Sci(outcome.Spread.Median)
            );
            Console.WriteLine(published.IsEmpty ? row : $"{row}   {published[index]}");
        }
    }

    private static string Row(string name, string statistic, string degrees, string pValue, string median) =>
        $"{name, -9}{statistic, 12}{degrees, 4}{pValue, 10}{median, 12}";
}
