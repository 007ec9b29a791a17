using Microsoft.AspNetCore.RateLimiting;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Pages.Reports;

[EnableRateLimiting(RateLimits.Costly)]
internal sealed class ReportModel(Visit visit) : ReadOnlyPage
{
    public ReportDocument Document { get; private set; } = null!;

    public override async Task OnGetAsync()
    {
        var report = await visit.AskAsync(new GetReport(visit.Case, visit["hfe"], visit.AsOf));
        Document = await ReportDocument.LoadAsync(report, onScreen: true);
    }
}
