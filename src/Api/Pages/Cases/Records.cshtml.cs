using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.Cases;

internal sealed class RecordsModel(Visit visit) : ReadOnlyPage
{
    public CaseHeader Header { get; private set; } = null!;

    public IReadOnlyList<KeyInfo> Keys { get; private set; } = [];

    public string Api => Links.Api + Links.Case(Header.Case.Key);

    public string SaphireUrl => ExportUrl("saphire");

    public string OpenPsaUrl => ExportUrl("open-psa");

    public string OpenPsaWithDeviatesUrl => ExportUrl("open-psa?deviates=true");

    public string WorkbookUrl => ExportUrl("xlsx");

    public string RatingsUrl => ExportUrl("csv");

    public string DossierUrl => $"{Api}/dossier".With(("asOf", visit.AsOf));

    public override async Task OnGetAsync()
    {
        Header = await CaseHeader.LoadAsync(visit, hasBasis: true);
        Keys = await visit.AskAllAsync(cursor => new ListKeys(Cursor: cursor));
    }

    private string ExportUrl(string format) => visit.Keep($"{Api}/exports/{format}");
}
