using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using Sparhawk.Tests.Suite.CutSets;

namespace Sparhawk.Tests.Suite.Exports;

public class ExportTests(Site site) : IClassFixture<Site>
{
    private static readonly string[] Awkward =
    [
        "=HYPERLINK(\"x\", \"y\")",
        "'+quoted, with; marks *; and _x0041_",
        "@two\n^EOS\nlines é 𝛼",
        "-5 °C",
    ];

    [Theory]
    [InlineData("saphire", "zip")]
    [InlineData("csv", "csv")]
    [InlineData("xlsx", "xlsx")]
    public async Task An_export_imported_into_an_empty_case_gives_the_same_ratings_and_heps(
        string format,
        string extension
    )
    {
        var from = await VariedCaseAsync(withSubtasksAnd1995: format != "saphire");
        var to = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            to,
            ($"export.{extension}", await site.Analyst.DownloadAsync($"{from}/exports/{format}"))
        );

        // MAR-D has no line breaks and no evidence, and *; is its comma.
        string Words(JsonNode rating) =>
            format == "saphire"
                ? $"{rating["justification"]}".Replace('\n', ' ').Replace("*;", "* ;")
                : $"{rating["justification"]} {rating["evidence"]!.ToJsonString()}";
        async Task<List<string>> DescribeAsync(string casePath) =>
            [
                .. (await site.Analyst.ItemsAsync($"{casePath}/analyses")).Select(a =>
                    $"{a["hfe"]} {a["description"]} {a["hep"]} {a["edition"]} {a["category"]!["mode"]} {a["adoption"]} "
                    + string.Join(
                        '|',
                        a.List("subtasks")
                            .SelectMany(s => s.List("ratings"))
                            .Concat(a.List("ratings"))
                            .Where(r => format != "saphire" || r.Text("level") != "nominal")
                            .Select(r =>
                                $"{r["subtask"]} {r["part"]} {r["psf"]} {r["level"]} {r["multiplier"]} {Words(r)}"
                            )
                    )
                ),
            ];
        Assert.Equal(await DescribeAsync(from), await DescribeAsync(to));
    }

    [Fact]
    public async Task So_does_the_generic_pwr_through_saphire_files_with_its_dependent_worksheet()
    {
        var from = await site.Analyst.OpenCaseAsync();
        var to = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(from, Samples.Pwr);
        var export = await site.Analyst.DownloadAsync($"{from}/exports/saphire");
        await site.Analyst.ImportAsync(to, ("export.zip", export));
        static string Describe(JsonNode analysis)
        {
            var dependences = analysis["dependences"]!.ToJsonString();
            var levels = string.Join(' ', analysis.List("ratings").Select(rating => rating["level"]));
            return $"{analysis["hfe"]} {analysis["hep"]} {dependences} {levels}";
        }
        async Task<List<string>> DescribeAsync(string casePath) =>
            [.. (await site.Analyst.ItemsAsync($"{casePath}/analyses")).Select(Describe)];
        Assert.Equal(await DescribeAsync(from), await DescribeAsync(to));
        Assert.Equal(16, (await DescribeAsync(to)).Count);

        // SAPHIRE would turn the first back into 0.04 if it recomputed it.
        var values = Rows(export, ".BEI");
        Assert.Equal(
            ("1", "3.850E-002", "G-PWR"),
            (values["EPS-XHE-XM-SBODG"][1], values["EPS-XHE-XM-SBODG"][12], values["EPS-XHE-XM-SBODG"][16])
        );
        Assert.Equal(("X", "5.110E-001"), (values["HPI-XHE-XM-FAB-H-HD"][1], values["HPI-XHE-XM-FAB-H-HD"][12]));
        Assert.Equal(("L", "1.000E+001"), (values["RPS-XHE-XM-SIGNL"][3], values["RPS-XHE-XM-SIGNL"][4]));

        using var scratch = new Scratch();
        var model = scratch.Write(
            "model.xml",
            await site.Analyst.DownloadAsync($"{from}/exports/open-psa?deviates=true")
        );
        (await Machine.RunAsync(Installed(Machine.Find("scram"), "scram"), "--validate", model)).Succeeded();
        Assert.Equal(1312, XElement.Load(model).Element("model-data")!.Elements().Count());
    }

    [Fact]
    public async Task Users_text_never_becomes_a_formula_or_breaks_a_field()
    {
        var casePath = await VariedCaseAsync(withSubtasksAnd1995: true);
        using var workbook = new XLWorkbook(
            new MemoryStream(await site.Analyst.DownloadAsync($"{casePath}/exports/xlsx"))
        );
        Assert.Equal(
            ["Analyses", "Ratings", "Dependence", "Combinations", "History", "About"],
            workbook.Worksheets.Select(sheet => sheet.Name)
        );
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Contains(workbook.Worksheet("History").CellsUsed(), cell => cell.GetString() == Awkward[0]);
        Assert.Equal(
            0.004,
            workbook
                .Worksheet("Analyses")
                .RowsUsed()
                .Single(row => row.Cell(1).GetString() == "OP-XHE-A")
                .Cell(5)
                .GetDouble()
        );

        Assert.DoesNotMatch(
            "(?m)(^|,)\"?[=+@-]",
            Encoding.UTF8.GetString(await site.Analyst.DownloadAsync($"{casePath}/exports/csv"))
        );
        var export = await site.Analyst.DownloadAsync($"{casePath}/exports/saphire");
        Assert.All(Rows(export, ".BED").Values, row => Assert.Equal(3, row.Length));
        Assert.Equal("1.050E-001", Rows(export, ".BEI")["SLICED"][12]);
    }

    [Fact]
    public async Task Each_export_is_of_its_basis_and_moment_and_says_which()
    {
        var casePath = await site.MiniCaseAsync();
        var then = await site.NowAsync(casePath);
        var b = $"{casePath}/analyses/OP-XHE-B";
        await site.Analyst.RateAsync(b, "diagnosis", "stress", "extreme");
        await site.SignAsync(b);
        await site.Analyst.PostAsync($"{b}/reopen", new { reason = "Again" });
        await site.Analyst.RateAsync(b, "diagnosis", "stress", "nominal");
        foreach (
            var (query, value) in new[]
            {
                ("basis=working", "1.100E-002"),
                ("basis=signed", "5.100E-002"),
                ("basis=imported", "2.100E-002"),
                ($"asOf={then}", "2.100E-002"),
                ("screening=0.1", "1.000E-001"),
            }
        )
            Assert.Equal(
                value,
                Rows(await site.Analyst.DownloadAsync($"{casePath}/exports/saphire?{query}"), ".BEI")["OP-XHE-B"][12]
            );

        foreach (
            var path in new[]
            {
                "exports/saphire",
                "exports/open-psa",
                "exports/xlsx",
                "exports/csv",
                $"{Samples.MiniList}/cut-sets.csv",
            }
        )
        {
            var reply = await site.Analyst.SendAsync("GET", $"{casePath}/{path}?basis=imported&asOf={then}");
            var text = reply.Bytes is [(byte)'P', (byte)'K', ..]
                ? string.Concat(Samples.Unzip(reply.Bytes).Values.Select(Encoding.UTF8.GetString))
                : reply.Text;
            Assert.True(text.Contains(then) && text.Contains("imported"), path);
            Assert.Contains("-imported-", reply.Message.Content.Headers.ContentDisposition!.FileName);
        }
    }

    [Fact]
    public async Task Scram_rerun_on_the_exported_model_data_gives_the_total_and_its_uncertainty()
    {
        using var scratch = new Scratch();
        var tree = ScramTests.Sample("Chinese/chinese.xml");
        var data = ScramTests.Sample("Chinese/chinese-basic-events.xml");
        var casePath = await site.Analyst.OpenCaseAsync(
            new { jointFloor = 0, hfePatterns = new[] { "e1", "e2", "e4", "e5" } }
        );
        await site.Analyst.ImportAsync(
            casePath,
            Samples.Utf8("report.xml", (await ScramTests.RunAsync("--mcub", tree, data)).ToString()),
            ("data.xml", File.ReadAllBytes(data))
        );
        await site.Analyst.RateAsync(
            await site.Analyst.OpenAnalysisAsync(casePath, "e1"),
            "diagnosis",
            "stress",
            "extreme"
        );
        await site.Analyst.RateAsync(
            await site.Analyst.OpenAnalysisAsync(casePath, "e4"),
            "action",
            "procedures",
            "not-available"
        );

        var exported = await site.Analyst.SendAsync("GET", $"{casePath}/exports/open-psa");
        Assert.Contains("carries no dependence", exported.Text);
        var total = (await site.Analyst.GetAsync($"{casePath}/lists/report.xml/results")).Number("total");
        Close(
            (double)
                (await ScramTests.RunAsync("--mcub", tree, scratch.Write("points.xml", exported.Bytes)))
                    .Descendants("sum-of-products")
                    .Single()
                    .Attribute("probability")!,
            total,
            1e-5
        );
        Assert.True(
            total
                > 1.5
                    * (await site.Analyst.GetAsync($"{casePath}/lists/report.xml/results?basis=imported")).Number(
                        "total"
                    )
        );

        var deviates = scratch.Write(
            "deviates.xml",
            await site.Analyst.DownloadAsync($"{casePath}/exports/open-psa?deviates=true")
        );
        var theirs = (
            await ScramTests.RunAsync(
                "--mcub",
                "--uncertainty",
                "true",
                "--num-trials",
                "100000",
                "--seed",
                "1",
                "--num-quantiles",
                "20",
                tree,
                deviates
            )
        )
            .Descendants("measure")
            .Single();
        var ours = (await site.Analyst.GetAsync($"{casePath}/lists/report.xml/uncertainty?trials=100000"))["spread"]!;
        var quantiles = theirs
            .Descendants("quantile")
            .Select(quantile => (double)quantile.Attribute("upper-bound")!)
            .ToList();
        Close((double)theirs.Element("mean")!.Attribute("value")!, ours.Number("mean"), 0.02);
        foreach (var (index, name) in new[] { (0, "p05"), (9, "median"), (18, "p95") })
            Close(quantiles[index], ours.Number(name), 0.04);
    }

    private static Dictionary<string, string[]> Rows(byte[] export, string extension) =>
        Encoding
            .UTF8.GetString(Samples.Unzip(export).Single(file => file.Key.EndsWith(extension)).Value)
            .Split("\r\n", StringSplitOptions.RemoveEmptyEntries)
            .Skip(3)
            .Select(line => line.Split(',', StringSplitOptions.TrimEntries))
            .ToDictionary(row => row[0]);

    private async Task<string> VariedCaseAsync(bool withSubtasksAnd1995)
    {
        var casePath = await site.MiniCaseAsync();
        var analyst = site.Analyst;
        await analyst.DependAsync($"{casePath}/analyses/OP-XHE-D", "OP-XHE-C", "moderate");
        // Between them these use every level of both parts.
        for (var i = 0; i < 6; i++)
        {
            var a = await analyst.OpenAnalysisAsync(casePath, $"LEVELS-{i}");
            await analyst.PutAsync($"{a}/description", new { description = Awkward[i % 2 * 3] });
            await analyst.PostAsync(
                $"{a}/ratings",
                new
                {
                    ratings = from part in Enum.GetValues<Part>()
                    from psf in Edition.Current.Psfs.Index()
                    let levels = psf.Item.LevelsFor(part).ToList()
                    select new
                    {
                        part = part.Id(),
                        psf = psf.Item.Id,
                        level = levels[(i + psf.Index) % levels.Count].Id,
                        justification = Awkward[psf.Index % 4],
                        evidence = new[] { new { reference = "Log 3", url = "https://records.example/3" } },
                    },
                }
            );
        }

        var shutdown = await analyst.OpenAnalysisAsync(casePath, "SHUTDOWN");
        await analyst.PutAsync(
            $"{shutdown}/category",
            new
            {
                parts = new[] { "diagnosis" },
                mode = "low-power-shutdown",
                justification = "The action is its own HFE",
            }
        );
        await analyst.PostAsync(
            $"{shutdown}/ratings",
            new
            {
                ratings = new[]
                {
                    new
                    {
                        part = "diagnosis",
                        psf = "available-time",
                        level = "expansive",
                        multiplier = 0.0125,
                    },
                },
            }
        );
        await analyst.RateAsync(shutdown, "diagnosis", "complexity", "obvious-diagnosis");
        await analyst.RateAsync(shutdown, "diagnosis", "experience", "high");
        Assert.Equal(
            6.25e-6,
            (
                await analyst.PutAsync($"{shutdown}/floor-waiver", new { justification = "Weeks, and many checks" })
            ).Number("hep")
        );
        if (!withSubtasksAnd1995)
            return casePath;

        var sliced = await analyst.OpenAnalysisAsync(casePath, "SLICED");
        await analyst.PutAsync(
            $"{sliced}/subtasks",
            new
            {
                subtasks = new[]
                {
                    new
                    {
                        name = "Early",
                        start = 0.0,
                        end = 2.5,
                    },
                    new
                    {
                        name = "Late",
                        start = 2.5,
                        end = 9.0,
                    },
                },
            }
        );
        await analyst.PostAsync(
            $"{sliced}/ratings",
            new
            {
                subtask = "2",
                ratings = new[]
                {
                    new
                    {
                        part = "diagnosis",
                        psf = "procedures",
                        level = "incomplete",
                    },
                },
            }
        );
        await analyst.PutAsync($"{sliced}/category", new { parts = new[] { "diagnosis" }, justification = "As above" });
        await analyst.PutAsync($"{sliced}/aggregate", new { aggregate = "mean", justification = "Equal weight" });
        await analyst.PostAsync(
            $"{casePath}/analyses",
            new
            {
                hfe = "OLD",
                description = "From a precursor report",
                edition = "asp-hra-1995",
            }
        );
        await analyst.PutAsync($"{casePath}/analyses/OLD/category", "{}");
        await analyst.RateAsync($"{casePath}/analyses/OLD", "action", "fitness", "unfit");
        return casePath;
    }
}
