using System.Net;
using System.Net.Http.Json;

namespace Sparhawk.Tests.Suite.Accounts;

public class SessionTests(Site site) : IClassFixture<Site>
{
    private static readonly (string, string)[] Analyst = [("username", "analyst"), ("password", Client.Password)];

    [Fact]
    public async Task A_cookie_works_on_any_server_and_changes_nothing_without_the_antiforgery_token()
    {
        using var browser = new CookieJar();
        var first = site.Anonymous.Server;
        var second = await site.AddServerAsync();
        await browser.SubmitAsync(first, "/sign-in", Analyst);
        static JsonContent Body() =>
            JsonContent.Create(
                new
                {
                    key = "BY-COOKIE",
                    title = "t",
                    plant = "p",
                }
            );
        Refused(await browser.SendAsync(second, "/api/v1/cases", Body(), withToken: false), 403, "antiforgery");
        Assert.Equal(
            "analyst",
            (await browser.SendAsync(second, "/api/v1/cases", Body())).Succeeded().Json.Text("openedBy")
        );
        Assert.Equal(
            400,
            (
                await site.Anonymous.SendAsync("POST", "/sign-in", new FormUrlEncodedContent(Analyst.ToDictionary()))
            ).Status
        );

        await browser.SendAsync(second, "/sign-in?handler=out", new StringContent(""));
        Assert.Equal(401, (await browser.SendAsync(first, "/api/v1/me")).Status);
        Assert.DoesNotContain(await site.Analyst.ItemsAsync("tokens"), token => token.Text("kind") == "session");
    }

    [Theory]
    [InlineData("/queue?status=draft", "/queue?status=draft")]
    [InlineData("//127.0.0.1:9/", "/")]
    [InlineData("/\\127.0.0.1:9/", "/")]
    [InlineData("/\t/127.0.0.1:9/", "/")]
    [InlineData("http://127.0.0.1:9/", "/")]
    public async Task Signing_in_leads_only_to_this_server(string returnUrl, string expected)
    {
        using var browser = new CookieJar();
        var reply = await browser.SubmitAsync(
            site.Anonymous.Server,
            $"/sign-in?returnUrl={Uri.EscapeDataString(returnUrl)}",
            [("username", "reviewer"), Analyst[1]]
        );
        Assert.Equal(new Uri(site.Anonymous.Server, expected), reply.Message.RequestMessage!.RequestUri);
    }

    [Fact]
    public async Task The_demo_door_and_a_guessed_set_up_link_are_shut_on_a_real_server()
    {
        using var browser = new CookieJar();
        Assert.Equal(
            404,
            (await browser.SubmitAsync(site.Anonymous.Server, "/sign-in?handler=demo", ("username", "admin"))).Status
        );
        Assert.Equal(
            403,
            (
                await browser.SubmitAsync(
                    site.Anonymous.Server,
                    "/set-up?token=guess",
                    ("username", "intruder"),
                    ("displayName", "x"),
                    ("password", Client.Password)
                )
            ).Status
        );
    }

    [Fact]
    public async Task Forwarded_headers_count_only_from_a_trusted_proxy()
    {
        (string, string)[] forwarded = [("X-Forwarded-Proto", "https"), ("X-Forwarded-For", "127.0.0.9")];
        var behind = await new Client(
            await site.AddServerAsync(s => s with { TrustedProxies = [IPNetwork.Parse("127.0.0.1/32")] })
        ).SendAsync("GET", "/sign-in", null, null, forwarded);
        Assert.Contains("secure", behind.Message.Headers.GetValues("Set-Cookie").Single());
        Assert.True(behind.Message.Headers.Contains("Strict-Transport-Security"));
        var direct = await site.Anonymous.SendAsync("GET", "/sign-in", null, null, forwarded);
        Assert.False(direct.Message.Headers.Contains("Strict-Transport-Security"));
        Assert.Contains("script-src 'self';", direct.Message.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task Failed_sign_ins_are_limited_for_each_address_behind_the_proxy()
    {
        var client = new Client(
            await site.AddServerAsync(s =>
                s with
                {
                    SignInFailuresPerMinute = 3,
                    TrustedProxies = [IPNetwork.Parse("127.0.0.1/32")],
                }
            )
        );
        Task<Reply> TryAsync(string address, string username) =>
            client.SendAsync(
                "POST",
                "tokens",
                new { username, password = Client.Password },
                null,
                ("X-Forwarded-For", address)
            );
        for (var i = 0; i < 3; i++)
            Assert.Equal(401, (await TryAsync("127.0.0.8", $"nobody{i}")).Status);
        var refused = await TryAsync("127.0.0.8", "manager");
        Refused(refused, 429, "too-many-requests");
        Assert.NotNull(refused.Message.Headers.RetryAfter);
        Assert.Equal(200, (await TryAsync("127.0.0.9", "manager")).Status);
    }

    [Fact]
    public async Task Costly_routes_are_limited_for_each_user()
    {
        var server = await site.AddServerAsync(s => s with { CostlyRequestsPerMinute = 2 });
        var casePath = await site.Analyst.OpenCaseAsync();
        for (var i = 0; i < 2; i++)
            await site.Analyst.At(server).GetAsync($"{casePath}/audit");
        Refused(await site.Analyst.At(server).SendAsync("GET", $"{casePath}/dossier"), 429, "too-many-requests");
        Assert.Equal(
            (200, 200),
            (
                (await site.Analyst.At(server).SendAsync("GET", casePath)).Status,
                (await site.Manager.At(server).SendAsync("GET", $"{casePath}/audit")).Status
            )
        );
    }
}
