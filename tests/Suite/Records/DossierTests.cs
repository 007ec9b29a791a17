using System.Text;
using System.Text.Json;
using Sparhawk.Infrastructure.Records;
using static Sparhawk.Tests.Suite.Records.Forgery;

namespace Sparhawk.Tests.Suite.Records;

public class DossierTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_dossier_is_checked_with_no_server_and_can_be_held_to_a_key()
    {
        using var scratch = new Scratch();
        var files = await DossierAsync();
        var path = scratch.Write("dossier.zip", Zip(files));
        var key = site.Store.Keys.Current();
        Assert.Contains("Signed by manager", Encoding.UTF8.GetString(files["report.html"]));
        Assert.All(Samples.Mini, source =>
            Assert.Equal(source.Bytes, files.Single(file => file.Key.EndsWith($"/{source.Name}")).Value)
        );

        var intact = await Machine.RunAsync(Machine.Sparhawk, "verify", path, "--trust", key);
        Assert.Equal(
            (0, true, true),
            (intact.Exit, intact.Output.Contains("2 sign-offs"), intact.Output.Contains(key))
        );
        var distrusted = await Machine.RunAsync(Machine.Sparhawk, "verify", path, "--trust", new string('0', 64));
        Assert.Equal((1, true), (distrusted.Exit, distrusted.Output.Contains("not a trusted one")));
        Assert.Equal(
            1,
            (await Machine.RunAsync(Machine.Sparhawk, "verify", scratch.Write("junk.zip", [1, 2, 3]))).Exit
        );
    }

    [Theory]
    [InlineData("edit", "its content does not match its hash")]
    [InlineData("drop", "missing or out of order")]
    [InlineData("reorder", "missing or out of order")]
    [InlineData("truncate", "and the manifest says")]
    [InlineData("edit and re-chain", "not the one that was signed")]
    [InlineData("edit another analysis and re-chain", "made for another place in the chain")]
    [InlineData("edit after the last sign-off and re-chain", "its events were rewritten")]
    [InlineData("change the signer and re-chain", "its seal does not match it")]
    [InlineData("change the signed hep and re-chain", "its seal does not match it")]
    [InlineData("move a signature and re-chain", "not the one that was signed")]
    public async Task A_change_to_the_events_is_caught(string change, string expected)
    {
        var files = await DossierAsync();
        var events = EventsOf(files);
        var rating = events.FindIndex(e => e.Stream.EndsWith("/FIRST") && e.Type == "psf-rated");
        var first = events.FindIndex(e => e.Type == "signed-off");
        var second = events.FindLastIndex(e => e.Type == "signed-off");
        switch (change.Replace(" and re-chain", ""))
        {
            case "edit":
                events[rating] = Edited(events[rating], "nominal", "extra");
                break;
            case "drop":
                events.RemoveAt(rating);
                break;
            case "reorder":
                events.Reverse(rating, 2);
                break;
            case "truncate":
                events.RemoveAt(events.Count - 1);
                break;
            case "edit another analysis":
                events[1] = Edited(events[1], "pump", "fan");
                break;
            case "edit after the last sign-off":
                events[^1] = Edited(events[^1], "extreme", "high");
                break;
            case "change the signer":
                events[first] = Edited(events[first], "manager", "admin");
                break;
            case "change the signed hep":
                events[first] = Edited(events[first], "0.011", "0.001");
                break;
            default:
                events[second] = Edited(
                    events[second],
                    events[second].Data.GetProperty("seal").GetRawText(),
                    events[first].Data.GetProperty("seal").GetRawText()
                );
                break;
        }
        Put(files, change.EndsWith("re-chain") ? Rechain(events) : events);
        Assert.Contains(expected, Verify(files).Problem);
    }

    [Theory]
    [InlineData("MINI.SQC", "does not match its hash in the manifest")]
    [InlineData("report.html", "does not match its hash in the manifest")]
    [InlineData("manifest.json", "does not match its seal")]
    public async Task A_changed_or_missing_file_is_caught(string name, string expected)
    {
        var files = await DossierAsync();
        var path = files.Keys.Single(key => key.EndsWith(name));
        Assert.Contains("its manifest does not list", Verify(new(files) { ["extra.html"] = [1] }).Problem);
        files[path] = [.. files[path], (byte)' '];
        Assert.Contains(expected, Verify(files).Problem);
        files.Remove(path);
        Assert.Contains("is missing", Verify(files).Problem);
    }

    [Fact]
    public async Task A_forger_who_reseals_everything_shows_by_the_key_and_even_the_true_key_cannot_seal_a_wrong_hep()
    {
        using var scratch = new Scratch();
        var forger = new KeyRing(scratch.Folder);
        var files = await DossierAsync();
        var forged = Resealed(files, forger, e => e.Type == "signed-off" ? Edited(e, "Approved", "Waved through") : e);
        Assert.Equal([forger.Current()], Verify(forged).Keys);
        Assert.Contains("not a trusted one", Verify(forged, site.Store.Keys.Current()).Problem);
        Assert.Contains(
            "signs an HEP of 1.000E-3, but its events give 1.100E-2",
            Verify(
                Resealed(files, site.Store.Keys, e => e.Type == "signed-off" ? Edited(e, "0.011", "0.001") : e),
                site.Store.Keys.Current()
            ).Problem
        );
    }

    [Fact]
    public async Task After_a_rotation_old_seals_still_count_and_new_ones_use_the_new_key()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var before = (await site.SignAsync(await site.Analyst.OpenAnalysisAsync(casePath, "OLD")))["signOff"]!.Text(
            "keyFingerprint"
        );
        var current = (await Machine.RunAsync(Machine.Sparhawk, "keys", "--rotate", "--keys", site.KeysFolder))
            .Succeeded()
            .Output.Trim()
            .Split('\n')[^1];
        Assert.NotEqual(before, current);
        Assert.Equal(
            current,
            (await site.SignAsync(await site.Analyst.OpenAnalysisAsync(casePath, "NEW")))["signOff"]!.Text(
                "keyFingerprint"
            )
        );
        Assert.Equal(
            [current, before],
            Verify(Samples.Unzip(await site.Analyst.DownloadAsync($"{casePath}/dossier")), current).Keys
        );
    }

    [Fact]
    public async Task No_damage_to_the_zip_crashes_the_check_or_passes_changed_content()
    {
        var files = await DossierAsync();
        var random = new Random(5);
        for (var i = 0; i < 300; i++)
        {
            var name = random.Pick(["events.jsonl", "events.jsonl", "manifest.json", "manifest.seal"]);
            var damaged = (byte[])files[name].Clone();
            damaged[random.Next(damaged.Length)] ^= (byte)(1 << random.Next(5));
            Assert.False(
                Verify(new(files) { [name] = damaged }).Intact && name != "manifest.seal",
                $"Flip {i} in {name} passed."
            );
        }
    }

    // The examples of RFC 8785.
    [Theory]
    [InlineData(
        "[333333333.33333329, 1E30, 4.50, 2e-3, 0.000000000000000000000000001, 0.000001, 1e-7, 1e21, "
            + "100000000000000000000, -0, 12]",
        "[333333333.3333333,1e+30,4.5,0.002,1e-27,0.000001,1e-7,1e+21,100000000000000000000,0,12]"
    )]
    [InlineData(
        """{"string": "\u20ac$\u000F\u000aA'\u0042\u0022\u005c\\\"\/", "literals": [null, true, false]}""",
        """{"literals":[null,true,false],"string":"€$\u000f\nA'B\"\\\\\"/"}"""
    )]
    public void The_canonical_form(string json, string expected) =>
        Assert.Equal(expected, CanonicalJson.Of(JsonElement.Parse(json)));

    private async Task<Dictionary<string, byte[]>> DossierAsync()
    {
        var casePath = await site.MiniCaseAsync();
        await site.SignAsync(await site.Analyst.OpenAnalysisAsync(casePath, "FIRST"));
        await site.SignAsync(await site.Analyst.OpenAnalysisAsync(casePath, "SECOND"));
        await site.Analyst.RateAsync($"{casePath}/analyses/OP-XHE-A", "action", "stress", "extreme");
        var files = Samples.Unzip(await site.Reviewer.DownloadAsync($"{casePath}/dossier"));
        Assert.Null(Verify(files).Problem);
        return files;
    }
}
