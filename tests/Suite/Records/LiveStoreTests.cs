using System.IO.Compression;
using Npgsql;
using Sparhawk.Infrastructure.Records;

namespace Sparhawk.Tests.Suite.Records;

/// <summary>Tampering with the database itself, by someone with its owner's rights.</summary>
public class LiveStoreTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("update mt_events set data = '{}'")]
    [InlineData("delete from mt_events")]
    [InlineData("truncate mt_events cascade")]
    [InlineData("delete from mt_streams")]
    [InlineData("update ledger set hash = ''")]
    [InlineData("delete from ledger")]
    [InlineData("delete from blobs")]
    public async Task The_database_refuses_to_change_records(string sql) =>
        Assert.Contains(
            "append-only",
            (
                await Assert.ThrowsAsync<PostgresException>(() => site.Store.Source.ExecuteAsync(sql, [], default))
            ).MessageText
        );

    [Theory]
    [InlineData(
        """update mt_events set data = data || '{"level": "extra"}' where stream_id = '@a' and version = 3""",
        "does not match its hash"
    )]
    [InlineData("delete from mt_events where stream_id = '@a' and version = 3", "a missing event")]
    [InlineData("delete from ledger where stream = '@a' and version = 3", "missing or out of order")]
    [InlineData(
        """
            update mt_events set version = -version where stream_id = '@a' and version in (3, 4);
            update mt_events set version = 7 + version where version < 0
            """,
        "does not match its hash"
    )]
    [InlineData(
        """
            delete from ledger where stream = '@a' and version = 21;
            delete from mt_events where stream_id = '@a' and version = 21
            """,
        "does not follow from its events"
    )]
    [InlineData(
        "update mt_doc_analysis set data = jsonb_set(data, '{state,hep}', '0.001') where id = '@a'",
        "does not follow from its events"
    )]
    [InlineData(
        """
            insert into mt_events (seq_id, id, stream_id, version, data, type, timestamp)
            select -seq_id, gen_random_uuid(), stream_id, 22, data, type, now()
            from mt_events
            where stream_id = '@a' and version = 3
            """,
        "no chain accounts for"
    )]
    public async Task A_change_is_caught(string sql, string expected)
    {
        var (casePath, stream) = await SignedCaseAsync();
        await site.TamperAsync(sql.Replace("@a", stream));
        Assert.Contains(expected, (await site.Reviewer.GetAsync($"{casePath}/verification")).Text("problem"));
    }

    [Fact]
    public async Task An_altered_cut_set_is_caught_and_yields_no_number()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(casePath, Samples.Tables);
        var hash = (
            await site.Store.Source.QueryAsync(
                "select data #>> '{state,lists,0,cutSetsHash}' from mt_doc_case where id = $1",
                [Streams.OfCase(casePath[6..])],
                row => row.GetString(0),
                default
            )
        )[0];
        var packed = (
            await site.Store.Source.QueryAsync(
                "select bytes from blobs where hash = $1",
                [hash],
                row => row.GetFieldValue<byte[]>(0),
                default
            )
        ).Single();
        using MemoryStream content = new(),
            repacked = new();
        new GZipStream(new MemoryStream(packed), CompressionMode.Decompress).CopyTo(content);
        // The last event of the last cut set becomes a success.
        content.GetBuffer()[content.Length - 4] ^= 1;
        using (var gzip = new GZipStream(repacked, CompressionMode.Compress))
            content.WriteTo(gzip);
        await site.TamperAsync(
            $"update blobs set bytes = '\\x{Convert.ToHexString(repacked.ToArray())}' where hash = '{hash}'"
        );

        Assert.Contains(
            $"{hash} is missing or does not match",
            (await site.Reviewer.GetAsync($"{casePath}/verification")).Text("problem")
        );
        Refused(
            await site.Reviewer.At(await site.AddServerAsync()).SendAsync("GET", $"{casePath}/lists/cuts.csv/results"),
            500,
            "damaged-record"
        );
    }

    [Theory]
    [InlineData(false, "its history was cut short")]
    [InlineData(true, "its history was rewritten")]
    public async Task A_tidy_forgery_of_the_unsigned_tail_shows_against_an_earlier_dossier(
        bool rewrite,
        string expected
    )
    {
        var (casePath, _) = await SignedCaseAsync();
        await site.Analyst.OpenAnalysisAsync(casePath, "TAIL");
        var dossier = await site.Reviewer.DownloadAsync($"{casePath}/dossier");
        Assert.True(
            (await site.Reviewer.UploadAsync($"{casePath}/verification", ("earlier.zip", dossier))).Json.Flag("intact")
        );

        var events = Forgery.EventsOf(Samples.Unzip(dossier));
        var last = Forgery.Rechain([.. events[..^1], Forgery.Edited(events[^1], "nominal", "good")])[^1];
        var inEvents = $"where stream_id = '{last.Stream}' and version = {last.Version}";
        var inLedger = $"where stream = '{last.Stream}' and version = {last.Version}";
        var rewriteLast = $"""
            update mt_events set data = '{last.Data}' {inEvents};
            update ledger set hash = '{last.Hash}' {inLedger}
            """;
        var deleteLast = $"delete from mt_events {inEvents}; delete from ledger {inLedger}";
        await site.TamperAsync(rewrite ? rewriteLast : deleteLast);

        var remaining = events[..^1].Concat(rewrite ? [last] : []);
        var facts = remaining.Where(e => e.Stream == last.Stream).Select(e => (AnalysisFact)e.ReadFact());
        var document = Json.Write(Infrastructure.Analyses.AnalysisDocument.Of(Analysis.Replay(facts)!));
        await site.TamperAsync($"update mt_doc_analysis set data = '{document}' where id = '{last.Stream}'");

        // By itself the chain is sound again, which is why dossiers are kept.
        Assert.True((await site.Reviewer.GetAsync($"{casePath}/verification")).Flag("intact"));
        Assert.Contains(
            expected,
            (await site.Reviewer.UploadAsync($"{casePath}/verification", ("earlier.zip", dossier))).Json.Text("problem")
        );
    }

    [Fact]
    public async Task A_seal_by_a_key_that_the_server_does_not_hold_is_caught()
    {
        var (casePath, _) = await SignedCaseAsync();
        using var otherKeys = new Scratch();
        await using var store = new Store(site.Connection, otherKeys.Folder);
        Assert.Contains(
            "not in the keys folder",
            (await StoreCheck.VerifyAsync(store, casePath[6..], null, [], default)).Problem
        );
        Assert.Null(
            (await StoreCheck.VerifyAsync(store, casePath[6..], null, [site.Store.Keys.Current()], default)).Problem
        );
    }

    [Fact]
    public async Task A_doctored_projection_cannot_get_itself_signed()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var analysis = await site.Analyst.OpenAnalysisAsync(casePath);
        var version = await site.ReviewAsync(analysis);
        var chain = Streams.Chain(casePath[6..]);
        await site.TamperAsync(
            $"update mt_doc_analysis set data = jsonb_set(data, '{{state,hep}}', '0.001') where chain = '{chain}'"
        );
        Refused(
            await site.Manager.SendAsync(
                "POST",
                $"{analysis}/sign-off",
                new { statement = "Approved", password = Client.Password },
                version
            ),
            500,
            "damaged-record"
        );
    }

    [Theory]
    [InlineData("insert into stale_approvals values ('@leaf')", "the approval does not follow from its events")]
    [InlineData(
        "update mt_doc_case set data = jsonb_set(data, '{state,approval,approved,result,total}', '1e-9') "
            + "where id = 'case/@leaf'",
        "does not follow from its events"
    )]
    [InlineData(
        """
            update mt_events set data = data || '{"level": "low"}'
            where stream_id = 'analysis/@root/OP-XHE-B' and type = 'dependence-assessed'
            """,
        "the analysis is not the one that was signed"
    )]
    public async Task A_change_to_what_an_approval_rests_on_is_caught_even_two_cases_up(string sql, string expected)
    {
        var family = await Family.OpenAsync(site);
        await family.ApproveAsync(family.Leaf);
        Assert.True((await site.Reviewer.GetAsync($"{family.Leaf}/verification")).Flag("intact"));

        await site.TamperAsync(
            sql.Replace("@leaf", Family.ChainOf(family.Leaf)).Replace("@root", Family.ChainOf(family.Root))
        );
        Assert.Contains(expected, (await site.Reviewer.GetAsync($"{family.Leaf}/verification")).Text("problem"));
    }

    private async Task<(string Case, string Stream)> SignedCaseAsync()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.SignAsync(await site.Analyst.OpenAnalysisAsync(casePath, "A"));
        Assert.True((await site.Reviewer.GetAsync($"{casePath}/verification")).Flag("intact"));
        return (casePath, Streams.OfCase(casePath[6..], HfeName.Of("A")));
    }
}
