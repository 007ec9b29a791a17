namespace Sparhawk.Tests.Suite.Analyses;

public class LifeCycleTests(Site site) : IClassFixture<Site>
{
    private static readonly object Signature = new { statement = "Approved", password = Client.Password };

    [Fact]
    public async Task Only_a_complete_draft_is_submitted_and_only_a_draft_is_edited()
    {
        var a = await NewAsync();
        await site.Analyst.RateAsync(a, "action", "stress", "high", null);
        Assert.Contains(
            "action stress has no justification",
            Refused(await site.Analyst.SendAsync("POST", $"{a}/submit"), 409, "incomplete").Text("detail")
        );
        await site.Analyst.RateAsync(a, "action", "stress", "high");
        Assert.Equal("in-review", (await site.Analyst.PostAsync($"{a}/submit")).Text("status"));
        Refused(await site.Analyst.SendAsync("POST", $"{a}/ratings", new { restNominal = true }), 409, "wrong-status");
        Refused(
            await site.Manager.SendAsync(
                "POST",
                $"{a}/sign-off",
                Signature,
                (await site.Manager.GetAsync(a)).Whole("version")
            ),
            409,
            "wrong-status"
        );
    }

    [Fact]
    public async Task A_rating_keeps_its_words_while_its_level_stays_and_makes_one_event_a_change()
    {
        var a = await NewAsync();
        var evidence = new[] { new { reference = "Drill report 7", url = "https://records.example/7" } };
        var first = await site.Analyst.PostAsync(
            $"{a}/ratings",
            new
            {
                ratings = new object[]
                {
                    new
                    {
                        part = "action",
                        psf = "stress",
                        level = "high",
                        justification = "Noise",
                        evidence,
                    },
                    new
                    {
                        part = "action",
                        psf = "fitness",
                        level = "nominal",
                    },
                },
            }
        );
        Assert.Equal(19, first.Whole("version"));
        Assert.Equal(
            first.ToJsonString(),
            (await site.Analyst.RateAsync(a, "action", "stress", "high", null)).ToJsonString()
        );
        Assert.Equal("Drill report 7", Stress(first).List("evidence").Single().Text("reference"));
        Assert.Null(Stress(await site.Analyst.RateAsync(a, "action", "stress", "extreme", null))["justification"]);
    }

    [Fact]
    public async Task A_contributor_neither_reviews_nor_signs_whatever_their_roles()
    {
        var a = await NewAsync();
        var everything = await site.Admin.AddUserAsync("all-roles", "analyst", "reviewer", "manager", "admin");
        await everything.RateAsync(a, "action", "stress", "high");
        var version = (await site.Analyst.PostAsync($"{a}/submit")).Whole("version");
        Refused(
            await everything.SendAsync("POST", $"{a}/review", new { statement = "Fine" }, version),
            403,
            "not-independent"
        );
        Refused(
            await site.Manager.SendAsync("PUT", $"{a}/assignee", new { reviewer = "all-roles" }),
            409,
            "not-independent"
        );
        await site.Reviewer.PostAsync($"{a}/review", new { statement = "Fine" }, version);
        Refused(await everything.SendAsync("POST", $"{a}/sign-off", Signature, version + 1), 403, "not-independent");

        var copy = $"{await site.Manager.OpenCaseAsync(basedOn: a.Split('/')[1])}/analyses/OP-XHE-NEW";
        Assert.Equal(["analyst", "all-roles"], (await everything.GetAsync(copy)).Texts("contributors"));
    }

    [Fact]
    public async Task The_reviewer_signs_only_where_a_manager_allows_it()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var both = await site.Admin.AddUserAsync("reviewing-manager", "reviewer", "manager");
        var a = await site.Analyst.OpenAnalysisAsync(casePath);
        var version = (
            await both.PostAsync(
                $"{a}/review",
                new { statement = "Fine" },
                (await site.Analyst.PostAsync($"{a}/submit")).Whole("version")
            )
        ).Whole("version");
        Refused(await both.SendAsync("POST", $"{a}/sign-off", Signature, version), 403, "reviewer-cannot-sign");
        Refused(
            await site.Analyst.SendAsync(
                "POST",
                "cases",
                new
                {
                    key = "SELF",
                    title = "t",
                    plant = "p",
                    settings = new { reviewerMaySign = true },
                }
            ),
            403,
            "role-required"
        );
        await site.Manager.PutAsync($"{casePath}/settings", new { reviewerMaySign = true });
        Assert.Equal("signed", (await both.PostAsync($"{a}/sign-off", Signature, version)).Text("status"));
    }

    [Fact]
    public async Task Review_and_sign_off_need_the_version_that_was_read_and_sign_off_the_password()
    {
        var a = await NewAsync();
        Refused(
            await site.Reviewer.SendAsync("POST", $"{a}/review", new { statement = "Fine" }),
            428,
            "version-required"
        );
        var version = await site.ReviewAsync(a);
        Refused(await site.Manager.SendAsync("POST", $"{a}/sign-off", Signature), 428, "version-required");
        Refused(
            await site.Manager.SendAsync("POST", $"{a}/sign-off", Signature, null, ("If-Match", "*")),
            428,
            "version-required"
        );
        Refused(await site.Manager.SendAsync("POST", $"{a}/sign-off", Signature, version - 1), 412, "stale-version");
        Refused(
            await site.Manager.SendAsync(
                "POST",
                $"{a}/sign-off",
                new { statement = "Approved", password = "not the password" },
                version
            ),
            403,
            "wrong-password"
        );
        var signed = await site.Manager.SendAsync("POST", $"{a}/sign-off", Signature, version);
        Assert.Equal($"\"{version + 1}\"", signed.Message.Headers.ETag!.Tag);
    }

    [Fact]
    public async Task A_signed_hep_stays_in_force_through_settings_and_the_next_revision()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var a = await site.Analyst.OpenAnalysisAsync(casePath);
        var draft = await site.Analyst.OpenAnalysisAsync(casePath, "OP-XHE-DRAFT");
        await site.SignAsync(a);
        await site.Manager.PutAsync($"{casePath}/settings", new { combine = "union" });
        Assert.Equal(
            (0.011, 0.01099),
            ((await site.Analyst.GetAsync(a)).Number("hep"), (await site.Analyst.GetAsync(draft)).Number("hep"))
        );
        Assert.DoesNotContain("manager", (await site.Analyst.GetAsync(draft)).Texts("contributors"));

        var reopened = await site.Analyst.PostAsync($"{a}/reopen", new { reason = "New information" });
        Assert.Equal(
            ("draft", 2, 0.01099, 0.011),
            (reopened.Text("status"), reopened.Whole("revision"), reopened.Number("hep"), reopened.Number("signedHep"))
        );
        Refused(
            await site.Analyst.SendAsync("POST", $"{a}/withdraw", new { reason = "Not needed" }),
            403,
            "signed-in-force"
        );
        Assert.Equal(0.01099, (await site.SignAsync(a)).Number("signedHep"));
        var withdrawn = await site.Manager.PostAsync($"{a}/withdraw", new { reason = "Not needed" });
        Assert.Equal(("withdrawn", null), (withdrawn.Text("status"), withdrawn["signedHep"]));
    }

    [Fact]
    public async Task The_past_is_read_by_version_or_time_and_compared()
    {
        var a = await NewAsync();
        await site.Analyst.RateAsync(a, "diagnosis", "stress", "high", "First");
        await site.Analyst.RateAsync(a, "diagnosis", "stress", "extreme", "Second");
        var history = await site.Analyst.ItemsAsync($"{a}/history?limit=7");
        Assert.Equal(Enumerable.Range(1, 20), history.Select(item => item.Whole("version")));
        Assert.Equal([null, 0.011, 0.021, 0.051], new[] { 0, 1, 18, 19 }.Select(i => (double?)history[i]["hep"]));
        Assert.All(history.Zip(history.Skip(1)), pair =>
            Assert.True(DateTime.Parse(pair.First.Text("at")) < DateTime.Parse(pair.Second.Text("at")))
        );

        Assert.Equal(0.021, (await site.Analyst.GetAsync($"{a}?version=19")).Number("hep"));
        Assert.Equal(0.021, (await site.Analyst.GetAsync($"{a}?asOf={history[18].Text("at")}")).Number("hep"));
        Assert.Equal(
            0.021,
            (
                await site.Analyst.GetAsync(
                    $"{a}?asOf={DateTimeOffset.Parse(history[18].Text("at")).ToOffset(TimeSpan.FromHours(2)):O}"
                )
            ).Number("hep")
        );
        Refused(await site.Analyst.SendAsync("GET", $"{a}?asOf=2001-01-01"), 404, "not-found");
        Refused(await site.Analyst.SendAsync("GET", $"{a}?version=21"), 404, "not-found");
        Assert.Equal(
            ["diagnosis stress: high → extreme", "diagnosis stress: justification: First → Second"],
            (await site.Analyst.GetAsync($"{a}/compare?from=19"))
                .List("changes")
                .Select(c => $"{c["what"]}: {c["before"]} → {c["after"]}")
        );
    }

    [Fact]
    public async Task A_cycle_is_refused_also_through_a_signed_revision()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var a = await site.Analyst.OpenAnalysisAsync(casePath, "A");
        var b = await site.Analyst.OpenAnalysisAsync(casePath, "B");
        var c = await site.Analyst.OpenAnalysisAsync(casePath, "C");
        var body = new
        {
            sameCrew = true,
            closeInTime = true,
            sameLocation = false,
            additionalCues = true,
            justification = "One mindset",
        };
        var link = (await site.Analyst.PutAsync($"{b}/dependence/a", body)).List("dependences").Single();
        Assert.Equal(
            ("A", "high", 0.5055),
            (link.Text("predecessor"), link.Text("level"), link.Number("conditionalHep"))
        );
        await site.Analyst.PutAsync($"{c}/dependence/B", body);
        Assert.Contains(
            "A → C → B → A",
            Refused(await site.Analyst.SendAsync("PUT", $"{a}/dependence/C", body), 409, "dependence-cycle")
                .Text("detail")
        );
        Refused(await site.Analyst.SendAsync("PUT", $"{a}/dependence/A", body), 409, "dependence-cycle");
        Refused(
            await site.Analyst.SendAsync("PUT", $"{a}/dependence/TYPO", body),
            400,
            "unknown-predecessor",
            "predecessor"
        );

        await site.SignAsync(b);
        await site.Analyst.PostAsync($"{b}/reopen", new { reason = "The other way round" });
        await site.Analyst.PostAsync($"{b}/dependence/A/remove", new { reason = "The other way round" });
        Refused(await site.Analyst.SendAsync("PUT", $"{a}/dependence/B", body), 409, "dependence-cycle");
        await site.SignAsync(b);
        Assert.Single((await site.Analyst.PutAsync($"{a}/dependence/B", body)).List("dependences"));
    }

    [Fact]
    public async Task An_adopted_aggregate_goes_through_review_and_into_cut_sets()
    {
        var casePath = await site.MiniCaseAsync();
        var a = await site.Analyst.OpenAnalysisAsync(casePath, "OP-XHE-C");
        await site.Analyst.PutAsync(
            $"{a}/subtasks",
            new
            {
                subtasks = new[]
                {
                    new
                    {
                        name = "Walk",
                        start = 0,
                        end = 5,
                    },
                    new
                    {
                        name = "Turn",
                        start = 5,
                        end = 9,
                    },
                },
            }
        );
        await site.Analyst.PostAsync(
            $"{a}/ratings",
            new
            {
                subtask = "2",
                restNominal = true,
                ratings = new[]
                {
                    new
                    {
                        part = "diagnosis",
                        psf = "stress",
                        level = "extreme",
                        justification = "Steam",
                    },
                },
            }
        );
        var adopted = await site.Analyst.PutAsync(
            $"{a}/aggregate",
            new { aggregate = "mean", justification = "Equal spans" }
        );
        Assert.Equal([0.051, 0.031, 0.031, 0.051], adopted.List("aggregates").Select(row => row.Number("hep")));
        Assert.Contains(
            "of subtask 1 is not rated",
            Refused(await site.Analyst.SendAsync("POST", $"{a}/submit"), 409, "incomplete").Text("detail")
        );
        Refused(
            await site.Analyst.SendAsync("PUT", $"{a}/subtasks", new { subtasks = Array.Empty<object>() }),
            409,
            "aggregate-in-use"
        );
        await site.Analyst.PostAsync($"{a}/ratings", new { subtask = "1", restNominal = true });
        Assert.Equal(0.031, (await site.SignAsync(a)).Number("signedHep"));
        Close(
            0.004 * 0.031,
            (
                await site.Manager.ItemsAsync(
                    $"{casePath}/{Samples.MiniList}/cut-sets?basis=signed&contains=OP-XHE-A,OP-XHE-C"
                )
            )
                .Single()
                .Number("jointHep")
        );
    }

    [Fact]
    public async Task A_signed_1995_analysis_is_carried_forward_and_stays_in_force_meanwhile()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        var a = $"{casePath}/analyses/OLD";
        await site.Analyst.PostAsync($"{casePath}/analyses", new { hfe = "OLD", edition = "asp-hra-1995" });
        await site.Analyst.PutAsync(
            $"{a}/category",
            new { parts = new[] { "action" }, justification = "As in the precursor report" }
        );
        await site.Analyst.RateAsync(a, "action", "procedures", "absent");
        await site.Analyst.RateAsync(a, "action", "complexity-stress-workload", "high-threat-adequate-time");
        await site.Analyst.PostAsync($"{a}/ratings", new { restNominal = true });
        Refused(
            await site.Analyst.SendAsync("PUT", $"{a}/category", new { edition = "spar-h-2005" }),
            409,
            "edition-has-ratings"
        );
        await site.SignAsync(a);

        var carried = await site.Analyst.PostAsync($"{a}/carry-forward", new { reason = "To compare with today's" });
        Assert.Equal(
            ("spar-h-2005", 2, 0.05, 0.05),
            (carried.Text("edition"), carried.Whole("revision"), carried.Number("hep"), carried.Number("signedHep"))
        );
        Assert.Equal(
            ["action available-time is not rated", "action stress is not rated", "action complexity is not rated"],
            carried.Texts("gaps")
        );
    }

    private static JsonNode Stress(JsonNode analysis) =>
        analysis.List("ratings").Single(rating => (rating.Text("part"), rating.Text("psf")) == ("action", "stress"));

    private async Task<string> NewAsync() => await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync());
}
