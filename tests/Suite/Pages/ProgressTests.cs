using Sparhawk.Tests.Suite.Running;

namespace Sparhawk.Tests.Suite.Pages;

[Trait("Speed", "Slow")]
public class ProgressTests(Site site, Browser browser) : IClassFixture<Site>, IClassFixture<Browser>
{
    // It runs in the page from start to end, since the browser's driver waits out a navigation that is under way.
    private const string FollowThenStop = """
        address => new Promise(resolve => {
          const link = Object.assign(document.createElement('a'), { href: address });
          document.body.append(link);
          link.click();
          const look = setInterval(() => {
            const panel = document.querySelector('#working');
            if (panel.hidden || !(panel.querySelector('progress').value > 0)) return;

            clearInterval(look);
            const shown = panel.textContent;
            panel.querySelector('button').click();
            resolve(shown);
          }, 50);
        })
        """;

    [Fact]
    public async Task A_page_shows_how_far_the_next_has_come_and_stop_ends_the_work()
    {
        var list = await LongWorkTests.EndlessListAsync(site.Analyst);
        await using var tab = await browser.OpenAsync(site.Anonymous.Server, "analyst");
        await tab.GoAsync(list);

        var following = tab.Page.EvaluateAsync<string>(FollowThenStop, $"/{list}/uncertainty?trials=200000");
        Assert.Equal("Running the trials…Stop", await following.WaitAsync(TimeSpan.FromMinutes(1)));
        await Machine.UntilAsync("the work had stopped", async () =>
            (await site.Analyst.ItemsAsync("me/progress")).Count == 0
        );
        await tab.SeesAsync("c.csv");
    }
}
