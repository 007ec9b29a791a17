using System.Text.RegularExpressions;

namespace Sparhawk.Tests.Suite.Pages;

/// <summary>A long collection is paged, is shown whole, or says how much of it is shown.</summary>
public sealed class LongCollectionTests(Site site) : IClassFixture<Site>, IDisposable
{
    private readonly CookieJar jar = new();

    [Fact]
    public async Task Imports_are_paged_to_the_oldest()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.AddImportsAsync(casePath, count: 205);

        var imports = await site.Analyst.ItemsAsync($"{casePath}/imports");
        Assert.Equal(205, imports.Count);
        Assert.Equal(["205.csv"], imports[^1].Texts("files"));

        await SignInAsync("analyst");
        var lastPage = await PageAsync($"{casePath}/import?cursor=200");
        Assert.Contains("201 to 205 of 205", lastPage);
        Assert.Contains("205.csv", lastPage);
    }

    [Fact]
    public async Task An_import_says_how_many_notes_and_changed_values_it_has()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.ImportAsync(casePath, Events(count: 203, probability: "0.1"));

        // Each fault tree of another analysis type gets a note.
        var leftOut = Enumerable.Range(1, 207).Select(number => $"P, T{number}, FIRE/CD\n=\nE1 .\n^EOS\n");
        var cutSets = Samples.Utf8("P.FTC", string.Concat(leftOut) + "P, KEPT, RANDOM/CD\n=\nE1 .\n");
        var report = await site.Analyst.ImportAsync(casePath, Events(count: 203, probability: "0.2"), cutSets);
        Assert.Equal((200, 207), (report.List("notes").Count, report.Whole("totalNotes")));
        Assert.Equal((200, 203), (report.List("changedValues").Count, report.Whole("changedBasicEvents")));

        var imports = await site.Analyst.ItemsAsync($"{casePath}/imports");
        await SignInAsync("analyst");
        var page = await PageAsync($"{casePath}/imports/{imports[0].Text("id")}");
        Assert.Contains("the first 200 of 207 notes", page);
        Assert.Contains("the first 200 of 203 changed values", page);
    }

    [Fact]
    public async Task Pages_reach_past_the_first_thousand_accounts_and_tokens()
    {
        // The accounts sort before "reviewer", and the tokens are newer than the one named "The oldest".
        const string InsertAccounts = """
            insert into accounts
            select name, jsonb_build_object('username', name, 'displayName', name, 'roles', '[]'::jsonb)
            from generate_series(1, 1000) number, concat('crowd', number) name
            """;
        const string InsertTokens = """
            insert into tokens (id, secret_hash, username, kind, name, created_at, expires_at)
            select gen_random_uuid(), number::text, 'admin', 'api',
                case number when 1001 then 'The oldest' else 'Newer' end,
                now() - number * interval '1 minute', now() + interval '1 day'
            from generate_series(1, 1001) number
            """;

        var analysis = await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync());
        await site.Analyst.PostAsync($"{analysis}/submit");
        await site.Store.Source.ExecuteAsync(InsertAccounts, [], default);
        await site.Store.Source.ExecuteAsync(InsertTokens, [], default);

        await SignInAsync("admin");
        var users = await PageAsync("users?user=reviewer");
        Assert.Contains("Change reviewer", users);
        Assert.Contains("The oldest", users);
        Assert.Contains("The oldest", await PageAsync("account"));

        await SignInAsync("manager");
        foreach (var path in new[] { "queue", "justifications", $"{analysis}/review" })
            Assert.Contains(">reviewer</option>", await PageAsync(path));
    }

    [Fact]
    public async Task An_hfe_says_how_many_of_its_cases_are_covered_and_charted()
    {
        var casePath = await site.Analyst.OpenCaseAsync();
        await site.Analyst.OpenAnalysisAsync(casePath, "WIDESPREAD");
        await site.RepeatAnalysesAsync(casePath, count: 202);

        var overview = await site.Analyst.GetAsync("hfes/WIDESPREAD");
        Assert.Equal((200, 203), (overview.List("cases").Count, overview.Whole("totalCases")));

        await SignInAsync("analyst");
        var page = await PageAsync("hfes/WIDESPREAD");
        Assert.Contains("covers 200 of 203 cases", page);
        Assert.Contains("the first 12 of the table's 200 cases", page);
    }

    [Fact]
    public async Task The_tornado_says_how_many_of_its_bars_are_charted()
    {
        var analysis = await site.Analyst.OpenAnalysisAsync(await site.Analyst.OpenCaseAsync());
        await site.Analyst.PutAsync(
            $"{analysis}/subtasks",
            """{"subtasks": [{"name": "First", "start": 0, "end": 5}, {"name": "Second", "start": 5, "end": 9}]}"""
        );
        await site.Analyst.PutAsync($"{analysis}/aggregate", new { aggregate = "median", justification = "Typical" });

        // Two subtasks, with two parts of eight PSFs.
        await SignInAsync("analyst");
        Assert.Contains("the widest 16 of 32 bars", await PageAsync($"{analysis}/sensitivity"));
    }

    [Fact]
    public async Task A_new_case_says_how_many_base_cases_it_suggests()
    {
        for (var number = 1; number <= 51; number++)
            await site.Analyst.OpenCaseAsync(plant: "Crowded");

        await SignInAsync("analyst");
        Assert.Contains("suggests the 50 of 51 cases", await PageAsync("cases?q=Crowded"));
    }

    public void Dispose() => jar.Dispose();

    private static (string Name, byte[] Bytes) Events(int count, string probability)
    {
        var rows = Enumerable.Range(1, count).Select(number => $"E{number},{probability}\n");
        return Samples.Utf8("events.csv", "name,probability\n" + string.Concat(rows));
    }

    private Task<Reply> SignInAsync(string username) =>
        jar.SubmitAsync(site.Anonymous.Server, "/sign-in", ("username", username), ("password", Client.Password));

    /// <summary>A page's HTML, with one space for each run of white space.</summary>
    private async Task<string> PageAsync(string path)
    {
        var reply = await jar.SendAsync(site.Anonymous.Server, $"/{path}");
        return Regex.Replace(reply.Succeeded().Text, @"\s+", " ");
    }
}
