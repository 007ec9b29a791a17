using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.Cases;

internal sealed class ImportOutcomeModel(Visit visit) : ReadOnlyPage
{
    public CaseHeader Header { get; private set; } = null!;

    public ImportOutcome Outcome { get; private set; } = null!;

    public override async Task OnGetAsync()
    {
        var id = (string)RouteData.Values["id"]!;
        var job = await visit.AskAsync(new GetImport(visit.Case, id));
        Header = await CaseHeader.LoadAsync(visit, hasBasis: false);

        Outcome = new ImportOutcome(job);
    }
}
