namespace Sparhawk.Tests.Suite.Pages;

[Trait("Speed", "Slow")]
public class AxeTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task The_check_finds_pale_text_and_a_field_with_no_label()
    {
        await using var tab = await browser.OpenAsync(new Uri("http://127.0.0.1/"));
        await tab.Page.SetContentAsync(
            """
            <html lang="en">
              <title>Faults</title>
              <main><p style="color: #ddd">Pale</p><input></main>
            </html>
            """
        );
        var faults = await Axe.SeriousFaultsAsync(tab.Page);
        Assert.Equal(["color-contrast", "label"], faults.Select(fault => fault.Split(' ')[0]).Order());
    }
}
