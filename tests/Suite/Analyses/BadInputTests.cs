namespace Sparhawk.Tests.Suite.Analyses;

public class BadInputTests(Site site) : IClassFixture<Site>
{
    private const string Good =
        """{"part": "action", "psf": "fitness", "level": "degraded", "justification": "Tired"}""";
    private const string Answers =
        "\"sameCrew\": true, \"closeInTime\": true, \"sameLocation\": true, \"additionalCues\": true";

    [Theory]
    [InlineData("""{"part": "action", "psf": "stress", "level": "severe"}""", "level")]
    [InlineData("""{"part": "action", "psf": "complexity", "level": "obvious-diagnosis"}""", "level")]
    [InlineData("""{"part": "action", "psf": "procedures", "level": "diagnostic"}""", "level")]
    [InlineData("""{"part": "action", "psf": "stress"}""", "level")]
    [InlineData("""{"part": "action", "psf": "mood", "level": "high"}""", "psf")]
    [InlineData("""{"part": "both", "psf": "stress", "level": "high"}""", "part")]
    [InlineData("""{"part": 1, "psf": "stress", "level": "high"}""", "part")]
    [InlineData("""{"psf": "stress", "level": "high"}""", "part")]
    [InlineData(Good, "psf")]
    [InlineData("""{"part": "action", "psf": "stress", "level": "high", "justifcation": "Alarms"}""", "justifcation")]
    [InlineData(
        """{"part": "action", "psf": "stress", "level": "high", "justification": " \t\u200B"}""",
        "justification"
    )]
    [InlineData(
        """{"part": "action", "psf": "stress", "level": "high", "justification": "a\u0000b"}""",
        "justification"
    )]
    [InlineData(
        """{"part": "action", "psf": "stress", "level": "high", "justification": "a\ud800b"}""",
        "justification"
    )]
    [InlineData("""{"part": "action", "psf": "stress", "level": "high", "justification": "LONG"}""", "justification")]
    [InlineData("""{"part": "action", "psf": "stress", "level": "high", "multiplier": 3}""", "multiplier")]
    [InlineData(
        """{"part": "action", "psf": "stress", "level": "high", "evidence": [{"url": "javascript:alert(1)"}]}""",
        "evidence[0].url"
    )]
    [InlineData("""{"part": "action", "psf": "stress", "level": "high", "evidence": [null]}""", "evidence[0]")]
    public Task One_bad_rating_stores_none(string rating, string field) =>
        Bad_input_names_its_field_and_stores_nothing(
            "POST",
            "{analysis}/ratings",
            $$"""{"ratings": [{{Good}}, {{rating.Replace("LONG", new string('x', 10_001))}}]}""",
            $"ratings[1].{field}"
        );

    [Theory]
    [InlineData("POST", "{analysis}/ratings", "{}", "ratings")]
    [InlineData("POST", "{analysis}/ratings", "null", "body")]
    [InlineData("POST", "{analysis}/ratings", "[]", "body")]
    [InlineData("POST", "{analysis}/ratings", """{"ratings": [null]}""", "ratings[0]")]
    [InlineData("POST", "{analysis}/ratings", """{"ratings": [], "subtask": "9"}""", "subtask")]
    [InlineData("PUT", "{analysis}/category", """{"parts": ["action"]}""", "justification")]
    [InlineData("PUT", "{analysis}/category", """{"parts": []}""", "parts")]
    [InlineData("PUT", "{analysis}/category", """{"mode": "half-power"}""", "mode")]
    [InlineData("PUT", "{analysis}/timing", """{"window": -5, "act": 1}""", "window")]
    [InlineData("PUT", "{analysis}/timing", """{"window": 1e999, "act": 1}""", "window")]
    [InlineData("PUT", "{analysis}/timing", """{"window": "soon", "act": 1}""", "window")]
    [InlineData("PUT", "{analysis}/dependence/X", """{"justification": "Why"}""", "sameCrew")]
    [InlineData("PUT", "{analysis}/dependence/X", $$"""{ {{Answers}}, "level": "zero"}""", "justification")]
    [InlineData(
        "PUT",
        "{analysis}/dependence/X",
        $$"""{ {{Answers}}, "level": "low, high", "justification": "Why"}""",
        "level"
    )]
    [InlineData(
        "PUT",
        "{analysis}/dependence/X",
        $$"""{ {{Answers}}, "exemptSequences": ["T:9"], "justification": "Why"}""",
        "exemptSequences[0]"
    )]
    [InlineData(
        "PUT",
        "{analysis}/subtasks",
        """{"subtasks": [{"name": "Back", "start": 5, "end": 2}]}""",
        "subtasks[0].end"
    )]
    [InlineData("POST", "{analysis}/withdraw", """{"reason": ""}""", "reason")]
    [InlineData("POST", "{case}/analyses", """{"hfe": "A B"}""", "hfe")]
    [InlineData("POST", "{case}/analyses", """{"hfe": ".."}""", "hfe")]
    [InlineData("POST", "{case}/analyses", """{"hfe": "A", "edition": "2030"}""", "edition")]
    [InlineData("POST", "cases", """{"key": "a/b", "title": "t", "plant": "p"}""", "key")]
    [InlineData("POST", "cases", """{"key": "K", "plant": "p"}""", "title")]
    [InlineData("POST", "cases", """{"key": "K", "title": "t", "plant": "p", "basedOn": "NONE"}""", "basedOn")]
    [InlineData(
        "POST",
        "cases",
        """{"key": "K", "title": "t", "plant": "p", "settings": {"jointFloor": 2}}""",
        "settings.jointFloor"
    )]
    [InlineData("POST", "cases", """{"key": "K", "title": "t", "plant": "p", "date": "01/02/2026"}""", "date")]
    [InlineData("POST", "calculate", "{}", "diagnosis")]
    [InlineData("POST", "calculate", """{"action": {"procedures": "diagnostic"}}""", "action.procedures")]
    [InlineData("POST", "calculate", """{"diagnosis": {}, "actions": {"fitness": "unfit"}}""", "actions")]
    [InlineData("POST", "calculate", """{"action": {}, "dependance": "high"}""", "dependance")]
    [InlineData(
        "POST",
        "cases",
        """{"key": "K", "title": "t", "plant": "p", "settings": {"adjustmnt": "above-one"}}""",
        "settings.adjustmnt"
    )]
    [InlineData("GET", "{analysis}?as_of=2026-03-01", null, "as_of")]
    [InlineData("GET", "{case}/exports/csv?bsais=signed", null, "bsais")]
    [InlineData("POST", "simulations", """{"samples": 1}""", "samples")]
    [InlineData("GET", "{analysis}?asOf=01/02/2026", null, "asOf")]
    [InlineData("GET", "{analysis}?version=last", null, "version")]
    [InlineData("GET", "{case}/analyses?limit=1001", null, "limit")]
    [InlineData("GET", "{case}/analyses?cursor=-1", null, "cursor")]
    [InlineData("GET", "{case}/lists/any/results?basis=final", null, "basis")]
    [InlineData("GET", "justifications?q=a%00b", null, "q")]
    public async Task Bad_input_names_its_field_and_stores_nothing(
        string method,
        string path,
        string? body,
        string field
    )
    {
        var (casePath, analysis) = await NewAsync();
        var events = await site.CountAsync("mt_events");
        Refused(
            await site.Analyst.SendAsync(
                method,
                path.Replace("{analysis}", analysis).Replace("{case}", casePath),
                body
            ),
            400,
            "bad-input",
            field
        );
        Assert.Equal(events, await site.CountAsync("mt_events"));
    }

    [Fact]
    public async Task Malformed_oversized_and_misdirected_requests_get_problems()
    {
        var (casePath, analysis) = await NewAsync();
        Assert.Equal(
            "malformed-json",
            (await site.Analyst.SendAsync("POST", $"{analysis}/ratings", """{"ratings": [""")).Json.Text("code")
        );
        Refused(
            await site.Analyst.SendAsync(
                "POST",
                "calculate",
                new string(' ', 3 << 20),
                null,
                ("Expect", "100-continue")
            ),
            413,
            "too-large"
        );
        Refused(
            await site.Analyst.SendAsync("POST", "calculate", new StringContent("a=b")),
            415,
            "unsupported-media-type"
        );
        Refused(await site.Analyst.SendAsync("GET", "cases/none/analyses"), 404, "not-found");
        Refused(await site.Analyst.SendAsync("GET", "cases/_accounts/history"), 404, "not-found");
        Refused(await site.Analyst.SendAsync("GET", "nothing"), 404, "not-found");
        Refused(
            await site.Analyst.SendAsync("POST", $"{casePath}/analyses", new { hfe = "op-xhe-new" }),
            409,
            "analysis-exists"
        );
        Refused(
            await site.Analyst.SendAsync(
                "POST",
                "cases",
                new
                {
                    key = casePath[6..].ToLowerInvariant(),
                    title = "t",
                    plant = "p",
                }
            ),
            409,
            "case-exists"
        );
    }

    [Fact]
    public async Task Awkward_text_is_stored_as_typed_and_the_actor_comes_from_the_token()
    {
        const string Awkward = "'); drop table ledger; -- ? $1 \\u0000 \"<b>\" é 𝛼 \u2028 =1+1";
        var casePath = await site.Analyst.OpenCaseAsync();
        var analysis = await site.Analyst.OpenAnalysisAsync(casePath, "F&B-XHE-<É>");
        await site.Analyst.PostAsync(
            $"{analysis}/ratings",
            new
            {
                by = "manager",
                ratings = new[]
                {
                    new
                    {
                        part = "action",
                        psf = "stress",
                        level = "high",
                        justification = Awkward,
                        by = "manager",
                    },
                },
            }
        );
        var last = (await site.Analyst.ItemsAsync($"{analysis}/history"))[^1];
        Assert.Equal(
            ("analyst", Awkward.Replace('\u2028', '\n')),
            (last.Text("by"), last["data"]!.Text("justification"))
        );
        Assert.True((await site.Analyst.GetAsync($"{casePath}/verification")).Flag("intact"));
    }

    private async Task<(string Case, string Analysis)> NewAsync()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        return (casePath, await site.Analyst.OpenAnalysisAsync(casePath));
    }
}
