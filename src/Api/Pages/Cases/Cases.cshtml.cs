namespace Sparhawk.Api.Pages.Cases;

internal sealed class CasesModel(Visit visit) : ReadOnlyPage
{
    private const int PageSize = 50;

    /// <summary>The statuses whose analyses are counted, in the order of the table's columns.</summary>
    public static ImmutableArray<Status> CountedStatuses { get; } =
    [Status.Draft, Status.InReview, Status.Reviewed, Status.Signed];

    public static (IEnumerable<string> Ids, string? Chosen) Adjustments => (Kebab.Ids<Adjustment>(), null);

    public Page<CaseInfo> Cases { get; private set; } = null!;

    public Pager Pager => Pager.Of(Cases, PageSize);

    public override async Task OnGetAsync() =>
        Cases = await visit.AskAsync(new ListCases(visit["q"], PageSize, visit.Cursor));
}
