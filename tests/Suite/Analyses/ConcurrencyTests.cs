namespace Sparhawk.Tests.Suite.Analyses;

public class ConcurrencyTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Of_sixteen_writers_on_one_version_exactly_one_wins(int servers)
    {
        Client[] clients = servers == 1 ? [site.Analyst] : [site.Analyst, site.Analyst.At(await site.AddServerAsync())];
        var a = await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync());
        for (var version = 18; version < 38; version++)
        {
            var replies = await Task.WhenAll(
                Enumerable
                    .Range(0, 16)
                    .Select(i =>
                        clients[i % servers]
                            .SendAsync(
                                "POST",
                                $"{a}/ratings",
                                new
                                {
                                    ratings = new[]
                                    {
                                        new
                                        {
                                            part = "action",
                                            psf = "stress",
                                            level = "high",
                                            justification = $"Writer {i} on {version}",
                                        },
                                    },
                                },
                                version
                            )
                    )
            );
            Assert.Equal([200, .. Enumerable.Repeat(412, 15)], replies.Select(reply => reply.Status).Order());
            var last = (await site.Analyst.ItemsAsync($"{a}/history"))[^1];
            Assert.Equal(
                (version + 1, $"Writer {Array.FindIndex(replies, reply => reply.Status == 200)} on {version}"),
                (last.Whole("version"), last.Text("why"))
            );
        }
    }

    [Fact]
    public async Task Writers_that_name_no_version_all_land_in_one_chain()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var other = site.Analyst.At(await site.AddServerAsync());
        string[] analyses =
        [
            await site.Analyst.OpenAnalysisAsync(casePath, "A"),
            await site.Analyst.OpenAnalysisAsync(casePath, "B"),
        ];
        await Task.WhenAll(
            Enumerable
                .Range(0, 40)
                .Select(i =>
                    (i % 3 == 0 ? other : site.Analyst).RateAsync(
                        analyses[i % 2],
                        "action",
                        "stress",
                        "high",
                        $"Edit {i}"
                    )
                )
        );
        var check = await site.Analyst.GetAsync($"{casePath}/verification");
        Assert.Equal((true, 1 + (2 * 18) + 40), (check.Flag("intact"), check.Whole("events")));
    }

    [Fact]
    public async Task Two_halves_of_a_cycle_cannot_both_land()
    {
        var other = site.Analyst.At(await site.AddServerAsync());
        var body = new
        {
            sameCrew = true,
            closeInTime = true,
            sameLocation = true,
            additionalCues = true,
            justification = "Why",
        };
        for (var round = 0; round < 10; round++)
        {
            var casePath = await site.Analyst.OpenCaseAsync();
            var a = await site.Analyst.OpenAnalysisAsync(casePath, "A");
            var b = await site.Analyst.OpenAnalysisAsync(casePath, "B");
            Assert.Equal(
                [200, 409],
                (
                    await Task.WhenAll(
                        site.Analyst.SendAsync("PUT", $"{a}/dependence/B", body),
                        other.SendAsync("PUT", $"{b}/dependence/A", body)
                    )
                )
                    .Select(r => r.Status)
                    .Order()
            );
        }
    }

    [Fact]
    public async Task A_sign_off_racing_an_edit_never_signs_unseen_content()
    {
        var other = await site.AddServerAsync();
        for (var round = 0; round < 12; round++)
        {
            var a = await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync());
            var seen = await site.ReviewAsync(a);
            async Task<Reply> SignAsync(int delay)
            {
                await Task.Delay(delay);
                return await site.Manager.SendAsync(
                    "POST",
                    $"{a}/sign-off",
                    new { statement = "Approved", password = Client.Password },
                    seen
                );
            }

            // The rival takes it back, edits it and has it reviewed again, so that it is once more ready to sign.
            var signing = SignAsync(round % 2 * 20 * round);
            await Task.Delay((1 - (round % 2)) * 20 * round);
            var returned = await site.Reviewer.At(other).SendAsync("POST", $"{a}/return", new { reason = "Wait" });
            if (returned.Status == 200)
            {
                await site.Analyst.At(other).RateAsync(a, "diagnosis", "stress", "extreme");
                await site.ReviewAsync(a);
            }
            Assert.Equal(
                returned.Status == 200 ? (412, null) : (200, 0.011),
                ((await signing).Status, (double?)(await site.Manager.GetAsync(a))["signedHep"])
            );
        }
    }

    [Fact]
    public async Task No_server_serves_stale_results_and_all_share_imports_and_revocations()
    {
        var second = site.Analyst.At(await site.AddServerAsync());
        var casePath = await site.Analyst.OpenCaseAsync();
        Assert.Equal(
            "done",
            (await second.FinishAsync(await site.Analyst.UploadAsync($"{casePath}/imports", Samples.Mini))).Text(
                "state"
            )
        );
        foreach (
            var (writer, reader, level, hep) in new[]
            {
                (site.Analyst, second, "extreme", 0.051),
                (second, site.Analyst, "nominal", 0.011),
                (site.Analyst, second, "high", 0.021),
            }
        )
        {
            await writer.RateAsync($"{casePath}/analyses/OP-XHE-B", "diagnosis", "stress", level);
            Assert.Equal(
                hep,
                (await reader.ItemsAsync($"{casePath}/{Samples.MiniList}/cut-sets?group=TA:1&contains=VALVE"))
                    .Single()
                    .Number("jointHep")
            );
        }

        var spare = await site.Anonymous.SignInAsync("analyst");
        await spare.At(second.Server).GetAsync("me");
        (await spare.SendAsync("DELETE", "tokens/current")).Succeeded();
        Refused(await spare.At(second.Server).SendAsync("GET", "me"), 401, "not-signed-in");
    }

    [Fact]
    public async Task A_read_of_the_past_waits_for_a_write_that_is_stamped_but_not_yet_committed()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var stamped = new TaskCompletionSource<DateTime>();
        var release = new TaskCompletionSource();
        var writing = ((ICaseStore)site.App.Services.GetService(typeof(ICaseStore))!).WriteAsync(
            casePath[6..],
            "analyst",
            async session =>
            {
                stamped.SetResult(
                    (
                        await session.AppendAsync([
                            new(null, new CaseDescribed(new("Renamed", "Plant", CaseKind.Event))),
                        ])
                    )[0]
                        .Fact
                        .At
                );
                await release.Task;
                return true;
            },
            default
        );
        var reading = site.Analyst.GetAsync($"{casePath}?asOf={(await stamped.Task).Iso()}");
        await Machine.UntilAsync("the read waited or ended", async () =>
            reading.IsCompleted
            || await site.CountAsync("pg_locks where locktype = 'advisory' and mode = 'ShareLock' and not granted") > 0
        );
        release.SetResult();
        await writing;
        Assert.Equal("Renamed", (await reading).Text("title"));
    }
}
