namespace Sparhawk.Api.Pages.Reviews;

internal sealed class QueueModel(Visit visit) : ReadOnlyPage
{
    private const int PageSize = 50;

    public IReadOnlyList<QueueItem> Waiting { get; private set; } = [];

    public Pager Pager { get; private set; } = null!;

    public IReadOnlyList<Account> Reviewers { get; private set; } = [];

    public override async Task OnGetAsync()
    {
        var request = new GetQueue(visit["status"], visit["assignee"], Limit: PageSize, Cursor: visit.Cursor);
        var queue = await visit.AskAsync(request);
        Waiting = queue.Items;
        Pager = Pager.Of(queue, PageSize);

        var users = await visit.AllUsersAsync();
        Reviewers = [.. users.Where(user => user.Is(Role.Reviewer))];
    }
}
