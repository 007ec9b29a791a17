namespace Sparhawk.Api.Pages.Accounts;

internal sealed class AccountModel(Visit visit) : ReadOnlyPage
{
    public Account Me { get; private set; } = null!;

    public IReadOnlyList<TokenInfo> Tokens { get; private set; } = [];

    public string Roles => Me.Roles.IsEmpty ? "no role, so read-only" : Show.RolesOf(Me);

    public override async Task OnGetAsync()
    {
        Me = await visit.AskAsync(new GetMe());
        Tokens = await visit.AskAllAsync(cursor => new ListTokens(Cursor: cursor));
    }
}
