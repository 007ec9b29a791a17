using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Sparhawk.Api.Pages.Method;

internal sealed class SimulationModel : PageModel
{
    /// <summary>The study's own figures, which simulation.js sets beside those of a run.</summary>
    public string Published { get; } = PublishedFigures();

    private static string PublishedFigures()
    {
        var hera = Simulation.Published(FrequencySource.Hera);
        var uniform = Simulation.Published(FrequencySource.Uniform);
        return Show.Data(new { Hera = hera, Uniform = uniform });
    }
}
