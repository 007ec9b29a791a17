using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Sparhawk.Tests.Suite.Pages;

/// <summary>
/// Runs every default rule of axe-core inside the page, and brings back only the faults. Deque's Playwright wrapper
/// carries each element that passed to a second page and back, which takes several times as long as the check.
/// </summary>
internal static class Axe
{
    private const string Check = """
        async () => {
          const { violations } = await axe.run(document, { resultTypes: ['violations'] });
          return violations
            .filter(({ impact }) => impact === 'serious' || impact === 'critical')
            .map(({ id, nodes }) => `${id} at ${nodes[0].html} (${nodes[0].any[0]?.message})`);
        }
        """;

    private static readonly string Script = new BundledAxeScriptProvider().GetScript();

    public static async Task<string[]> SeriousFaultsAsync(IPage page)
    {
        await page.EvaluateAsync($"() => {{ {Script}\n}}");
        return await page.EvaluateAsync<string[]>(Check);
    }
}
