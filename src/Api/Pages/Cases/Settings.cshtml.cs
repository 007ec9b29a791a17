using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.Cases;

internal sealed class SettingsModel(Visit visit) : ReadOnlyPage
{
    public CaseHeader Header { get; private set; } = null!;

    public CaseInfo Case => Header.Case;

    public string Api => Links.Api + Links.Case(Case.Key);

    /// <summary>In scientific notation, with as many digits as it needs.</summary>
    public string JointFloor => Case.Settings.JointFloor.Value.ToString("0.###############E+0");

    public string HfePatterns => string.Join('\n', Case.Settings.HfePatterns);

    public string HfeExclusions => string.Join('\n', Case.Settings.HfeExclusions);

    public CaseFields Details => new(Case);

    public override async Task OnGetAsync() => Header = await CaseHeader.LoadAsync(visit, hasBasis: false);
}
