using Npgsql;

namespace Sparhawk.Tests.Suite.Imports;

public class ImportRouteTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Worksheets_become_analyses_with_the_stored_hep_beside_the_recomputed_one()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var zip = Samples.Zip([
            .. Samples.Mini.Select(file => ($"export/{file.Name.ToLowerInvariant()}", file.Bytes)),
            Samples.Utf8("export/MINI.FTL", "logic"),
            Samples.Utf8("__MACOSX/._mini.bei", "\0"),
        ]);
        Assert.Equal(["MINI.FTL"], (await site.Analyst.ImportAsync(casePath, ("Export.ZIP", zip))).Texts("skipped"));
        var analyses = await site.Analyst.ItemsAsync($"{casePath}/analyses");
        Assert.Equal(
            ["OP-XHE-A 0.004 0.004", "OP-XHE-B 0.021 0.021", "OP-XHE-D 0.0385 0.04"],
            analyses.Select(a => $"{a["hfe"]} {a.Number("hep"):0.####} {a["importedHep"]}")
        );
        Assert.Equal(
            ("Crew fails to start the pump", "Timed at 40 °C & <b> in drills.\nSecond line."),
            (analyses[0].Text("description"), analyses[0].Text("importedNotes"))
        );
        Assert.All(analyses.SelectMany(a => a.List("ratings")), rating => Assert.Null(rating["justification"]));
        var file = (await site.Analyst.GetAsync(casePath)).List("files").Single();
        Assert.Equal(zip, await site.Analyst.DownloadAsync($"{casePath}/files/{file["sha256"]}"));
    }

    [Fact]
    public async Task Importing_again_changes_nothing_or_reports_what_it_leaves_alone()
    {
        var casePath = await site.MiniCaseAsync();
        var first = await site.NowAsync(casePath);
        Assert.False((await site.Analyst.ImportAsync(casePath, Samples.Mini)).Flag("changed"));
        Assert.Equal(first, await site.NowAsync(casePath));

        await site.Analyst.RateAsync($"{casePath}/analyses/OP-XHE-A", "action", "stress", "high", "My own words");
        var report = await site.Analyst.ImportAsync(
            casePath,
            Samples.MiniWith("BEH", "High, 100%, 2.00", "Extreme, 100%, 5.00")
        );
        Assert.Equal(["kept", "updated", "updated"], report.List("analyses").Select(row => row.Text("action")));
        Assert.Contains(report.List("analyses")[0].List("differences"), change =>
            (change.Text("what"), (string?)change["after"]) == ("action stress", "extreme")
        );
        Assert.Equal(
            [0.004, 0.051],
            (await site.Analyst.ItemsAsync($"{casePath}/analyses")).Take(2).Select(a => a.Number("hep"))
        );
    }

    [Fact]
    public async Task A_preview_says_what_would_change_and_new_values_revise_the_lists()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var events = await site.CountAsync("mt_events");
        var blobs = await site.CountAsync("blobs");
        var preview = (
            await site.Analyst.FinishAsync(
                await site.Analyst.UploadAsync($"{casePath}/imports?preview=true", Samples.Tables)
            )
        )["report"]!;
        Assert.Equal(
            (4, 3, 0.05),
            (
                preview.Whole("newBasicEvents"),
                preview.List("lists").Single().Whole("cutSets"),
                preview.List("analyses")[0].Number("recomputedHep")
            )
        );
        Assert.Equal((events, blobs), (await site.CountAsync("mt_events"), await site.CountAsync("blobs")));

        foreach (var file in Samples.Tables)
            await site.Analyst.ImportAsync(casePath, file);
        var report = await site.Analyst.ImportAsync(casePath, Samples.Utf8("more.csv", "PROB;NAME\n0,04;fan"));
        Assert.Equal(
            (2, 0.04),
            (report.List("lists").Single().Whole("revision"), report.List("changedValues").Single().Number("after"))
        );
        Close(
            Union(0.04 * 0.05, 3e-3 * 5e-3) + (0.04 * 0.95 * 5e-3),
            (await site.Analyst.GetAsync($"{casePath}/lists/cuts.csv/results")).Number("total")
        );
    }

    [Theory]
    [InlineData("x.zip", "plain text", "not a zip")]
    [InlineData("x.xlsx", "plain text", "not an XLSX workbook")]
    [InlineData("x.BEI", "MINI =\nPUMP, A description, MINI", "not a SAPHIRE .BEI")]
    [InlineData("x.BED", "Dear reader, hello", "not a SAPHIRE .BED")]
    [InlineData("x.BEH", "MINI =\nPUMP, A description, MINI", "not a SAPHIRE .BEH")]
    [InlineData("x.BEN", "Some words", "not a SAPHIRE .BEN")]
    [InlineData("x.SQC", "<report/>", "not a SAPHIRE .SQC")]
    [InlineData("x.BED", "", "it is empty")]
    [InlineData("x.csv", "a,b\n1,2", "no row is a header")]
    [InlineData("x.csv", "\u0001\u0002\0\u0003 and more", "NUL")]
    [InlineData("x.xml", "{}", "not XML")]
    [InlineData("x.xml", "<html/>", "its root is 'html'")]
    [InlineData(
        "x.xml",
        "<?xml version='1.0'?>\n<!DOCTYPE report [<!ENTITY a 'b'>]>\n<report>&a;</report>",
        "line 2: XML with a DTD"
    )]
    [InlineData("x.pdf", "%PDF", "Nothing here can be imported")]
    public async Task A_file_that_is_not_what_its_name_says_is_refused_at_once(
        string name,
        string content,
        string cause
    )
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var problem = Refused(
            await site.Analyst.UploadAsync($"{casePath}/imports", Samples.Utf8(name, content)),
            400,
            "wrong-format"
        );
        Assert.Contains(cause, problem.Text("detail"));
        Assert.Equal(name, problem.List("problems").Single().Text("file"));
        Assert.Empty(await site.Analyst.ItemsAsync($"{casePath}/imports"));
    }

    [Fact]
    public async Task A_zip_bomb_and_a_malformed_upload_are_refused_at_once()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var bomb = Samples.Zip([("big.SQC", Enumerable.Repeat((byte)'\n', 100 << 20).ToArray())]);
        Assert.Contains(
            "unpacks to 100 MiB",
            Refused(await site.Analyst.UploadAsync($"{casePath}/imports", ("bomb.zip", bomb)), 413, "too-large")
                .Text("detail")
        );
        var cut = new StringContent(
            "--b\r\nContent-Disposition: form-data; name=files; filename=a.csv\r\n\r\nname,prob"
        )
        {
            Headers = { ContentType = new("multipart/form-data") { Parameters = { new("boundary", "b") } } },
        };
        Refused(await site.Analyst.SendAsync("POST", $"{casePath}/imports", cut), 400, "bad-input", "files");
    }

    [Fact]
    public async Task One_bad_cut_set_keeps_the_whole_upload_out()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var events = await site.CountAsync("mt_events");
        var blobs = await site.CountAsync("blobs");
        var job = await site.Analyst.FinishAsync(
            await site.Analyst.UploadAsync(
                $"{casePath}/imports",
                Samples.MiniWith("SQC", "VALVE * OP-XHE-B .", "GHOST * OP-XHE-B .")
            )
        );
        var problem = job.List("problems").Single();
        Assert.Equal(("failed", "MINI.SQC", 6), (job.Text("state"), problem.Text("file"), problem.Whole("line")));
        Assert.StartsWith("'GHOST' has no probability", problem.Text("message"));
        Assert.Equal((events, blobs), (await site.CountAsync("mt_events"), await site.CountAsync("blobs")));
    }

    [Fact]
    public async Task An_import_shows_progress_and_is_cancelled_from_another_server_up_to_the_moment_it_lands()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var other = site.Analyst.At(await site.AddServerAsync());
        Reply started;
        await using (var connection = await site.Store.Source.OpenConnectionAsync())
        {
            // Holding the case's lock keeps the import at its last step.
            await using NpgsqlTransaction holding = await connection.BeginTransactionAsync();
            await connection.ExecuteAsync(
                $"select pg_advisory_xact_lock({Sql.LockKey("$1")})",
                [Streams.Chain(casePath[6..])],
                default
            );
            started = await site.Analyst.UploadAsync($"{casePath}/imports", Samples.Mini);
            var job = started.Message.Headers.Location!.ToString();
            await Machine.UntilAsync("it had been read", async () =>
                (await other.GetAsync(job)).Number("progress") > 0.9
            );
            Assert.True((await other.SendAsync("DELETE", job)).Succeeded().Json.Flag("cancelled"));
        }
        Assert.Equal("failed", (await site.Analyst.FinishAsync(started)).Text("state"));
        Assert.Equal(
            ["created", "created", "created"],
            (await site.Analyst.ImportAsync(casePath, Samples.Mini)).List("analyses").Select(row => row.Text("action"))
        );
    }

    [Fact]
    public async Task Imports_at_once_into_one_case_and_into_several_all_land()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(i => site.Analyst.ImportAsync(casePath, Samples.Utf8($"e{i}.csv", $"name,prob\nE{i},0.1")))
        );
        Assert.Equal(
            5,
            (await site.Analyst.ImportAsync(casePath, Samples.Utf8("e.csv", "name,prob\nLAST,0.1"))).Whole(
                "basicEvents"
            )
        );
        var files = Samples.MiniWith("BED", "Rare trip", "A file that no other test stores");
        Assert.All(
            await Task.WhenAll(
                Enumerable
                    .Range(0, 3)
                    .Select(async _ => await site.Analyst.ImportAsync(await site.Analyst.OpenCaseAsync(), files))
            ),
            report => Assert.True(report.Flag("changed"))
        );
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task The_templates_import_as_they_stand(string format)
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(
            casePath,
            await Task.WhenAll(
                new[] { "ratings", "basic-events", "cut-sets" }.Select(async table =>
                    ($"{table}.{format}", await site.Analyst.DownloadAsync($"templates/{table}?format={format}"))
                )
            )
        );
        Close(
            0.1 * Union(3e-3 * 0.021, 3e-3 * 0.979 * 3e-3),
            (await site.Analyst.GetAsync($"{casePath}/lists/cut-sets.{format}/results")).Number("total")
        );
    }
}
