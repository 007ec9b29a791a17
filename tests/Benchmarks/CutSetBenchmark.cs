using System.Text.RegularExpressions;

namespace Sparhawk.Tests.Benchmarks;

/// <summary>Imports SCRAM's report on its CEA9601 sample, and times that and an edit against SCRAM's own run.</summary>
internal static partial class CutSetBenchmark
{
    private const int Hfes = 20,
        Edits = 41;

    public static async Task<bool> RunAsync()
    {
        using var scratch = new Scratch();
        var model = Directory.GetFiles(
            Path.Combine(
                Machine.ScramSamples ?? throw new InvalidOperationException("This benchmark needs scram."),
                "CEA9601"
            )
        );
        var runs = new List<double>();
        for (var i = 0; i < 3; i++)
        {
            File.Delete(scratch["report.xml"]);
            runs.Add(
                await Measure.SecondsAsync(async () =>
                    (
                        await Machine.RunAsync(
                            "scram",
                            ["--bdd", "-l", "5", "--probability", "true", .. model, "-o", scratch["report.xml"]]
                        )
                    ).Succeeded()
                )
            );
        }
        var scram = runs.Min();
        Console.WriteLine(
            $"SCRAM: {scram:F1} s, the best of {string.Join(", ", runs.Select(run => $"{run:F1}"))}, for a report of {new FileInfo(scratch["report.xml"]).Length / 1e6:F0} MB"
        );

        var hfes = WriteTenth(scratch["report.xml"], scratch["tenth.xml"]);
        var (tenth, all) = (
            await OneAsync(scratch["tenth.xml"], model, hfes),
            await OneAsync(scratch["report.xml"], model, hfes)
        );
        return Measure.Target(
                $"upload, import and first results take {all.Import / scram:F2} of SCRAM's time (at most 2, aim 1)",
                all.Import <= 2 * scram
            )
            & Measure.Target(
                $"a rating change, results and the top 50 take 1/{scram / all.Edit:F0} of it (at most 1/50, aim 1/200)",
                all.Edit <= scram / 50
            )
            & Measure.Target($"the server peaks at {all.Peak:F0} MiB (under 1,024)", all.Peak < 1024)
            & Measure.Target(
                $"ten times the input takes {all.Import / tenth.Import:F1} times the import time, {all.Edit / tenth.Edit:F1} times the edit time and {all.Peak / tenth.Peak:F1} times the memory",
                all.Import <= 10 * tenth.Import && all.Edit <= 10 * tenth.Edit && all.Peak <= 10 * tenth.Peak
            );
    }

    /// <summary>Shows that the limits do lie above ten million cut sets, with a generated SAPHIRE list.</summary>
    public static async Task<bool> TenMillionAsync()
    {
        const int Count = 10_500_000;
        using var scratch = new Scratch();
        File.WriteAllLines(
            scratch["events.csv"],
            Enumerable.Range(0, 1_000).Select(i => $"e{i},{1e-4 * (1 + (i % 97))}").Prepend("name,probability")
        );
        File.WriteAllLines(
            scratch["big.ftc"],
            Enumerable
                .Range(0, Count)
                .Select(i =>
                    $"e{i % 100} * e{100 + (i / 100 % 300)} * e{400 + (i / 30_000)} * e{800 + (i % 199)} {(i + 1 < Count ? '+' : '.')}"
                )
                .Prepend("P, TOP, RANDOM/CD\n=")
        );
        return Measure.Target(
            "10,500,000 cut sets are imported",
            (
                await OneAsync(
                    scratch["big.ftc"],
                    [scratch["events.csv"]],
                    [.. Enumerable.Range(0, Hfes).Select(i => $"e{i * 40}")]
                )
            ).CutSets == Count
        );
    }

    private static async Task<(int CutSets, double Import, double Edit, double Peak)> OneAsync(
        string report,
        string[] model,
        string[] hfes
    )
    {
        using var data = new Scratch();
        await using var server = await Measure.ServerAsync("--data", data.Folder);
        var analyst = await Measure.AnalystAsync(server);
        var casePath = await analyst.OpenCaseAsync(new { hfePatterns = hfes });
        var list = $"{casePath}/lists/{Path.GetFileName(report)}";
        var import = await Measure.SecondsAsync(async () =>
        {
            var job = await analyst.FinishAsync(
                await analyst.UploadAsync(
                    $"{casePath}/imports",
                    [.. model.Append(report).Select(file => (Path.GetFileName(file), (Stream)File.OpenRead(file)))]
                )
            );
            await analyst.GetAsync(
                job.Text("state") == "done"
                    ? $"{list}/results"
                    : throw new InvalidOperationException(job.ToJsonString())
            );
        });

        var analysis = await analyst.OpenAnalysisAsync(casePath, hfes[0]);
        await analyst.DependAsync(analysis, hfes[1], "low");
        var (edits, totals) = (new List<double>(), new HashSet<double>());
        for (var i = 0; i < Edits; i++)
        {
            edits.Add(
                await Measure.SecondsAsync(async () =>
                {
                    await analyst.RateAsync(analysis, "diagnosis", "stress", i % 2 == 0 ? "high" : "extreme");
                    totals.Add((await analyst.GetAsync($"{list}/results")).Number("total"));
                    await analyst.GetAsync($"{list}/cut-sets?limit=50");
                })
            );
        }
        if (totals.Count != 2)
            throw new InvalidOperationException("The edits did not move the total.");

        var top = await analyst.GetAsync($"{list}/cut-sets?limit=1");
        var (count, combinations) = (
            top.Whole("total"),
            (await analyst.GetAsync($"{list}/combinations?limit=1")).Whole("total")
        );
        Console.WriteLine(
            $"{count:N0} cut sets, {combinations:N0} combinations: import {import:F1} s; edit {edits.Percentile(0.5) * 1e3:F1} ms (median; slowest {edits.Max() * 1e3:F0} ms)"
        );
        (string, string)[] reads =
        [
            ("last page", $"{list}/cut-sets?limit=50&cursor={count - 50}"),
            ("search", $"{list}/cut-sets?limit=50&contains={hfes[2]}"),
            ("total's history", $"{list}/history"),
            ("cut set's history", $"{list}/cut-sets/{top.List("items")[0].Text("id")}/history"),
            ("importance", $"{list}/importance"),
            ("pairs", $"{list}/pairs"),
            ("audit", $"{casePath}/audit"),
        ];
        foreach (var (name, path) in reads)
            Console.WriteLine($"  {name}: {await Measure.SecondsAsync(() => analyst.GetAsync(path)) * 1e3:F0} ms");
        Console.WriteLine($"  peak memory: {Measure.PeakMebibytes(server):F0} MiB");
        return (count, import, edits.Percentile(0.5), Measure.PeakMebibytes(server));
    }

    // Keeps every tenth product. The sample has no HFEs, so its most frequent events stand for them, which gives the
    // most combinations.
    private static string[] WriteTenth(string report, string tenth)
    {
        var (counts, products, keep) = (new Dictionary<string, int>(), 0, true);
        using var output = new StreamWriter(tenth);
        foreach (var line in File.ReadLines(report))
        {
            if (line.Contains("<product "))
                keep = products++ % 10 == 0;
            if (keep)
                output.WriteLine(ProductCount().Replace(line, ""));
            if (keep && line.Contains("<basic-event name="))
                counts[line.Split('"')[1]] = counts.GetValueOrDefault(line.Split('"')[1]) + 1;
            if (line.Contains("</product>"))
                keep = true;
        }
        return [.. counts.OrderByDescending(pair => pair.Value).Take(Hfes).Select(pair => pair.Key)];
    }

    [GeneratedRegex(" products=\"[0-9]+\"")]
    private static partial Regex ProductCount();
}
