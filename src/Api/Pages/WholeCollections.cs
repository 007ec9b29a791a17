namespace Sparhawk.Api.Pages;

/// <summary>For a page that needs all of a collection, of which one request gives only a part.</summary>
internal static class WholeCollections
{
    /// <param name="requestAt">Makes the request for a cursor, which is null at the start.</param>
    public static async Task<IReadOnlyList<T>> AskAllAsync<T>(
        this Visit visit,
        Func<string?, IRequest<Page<T>>> requestAt
    )
    {
        var items = new List<T>();
        string? cursor = null;
        do
        {
            var page = await visit.AskAsync(requestAt(cursor));
            items.AddRange(page.Items);
            cursor = page.Next;
        } while (cursor is not null);

        return items;
    }

    public static Task<IReadOnlyList<Account>> AllUsersAsync(this Visit visit) =>
        visit.AskAllAsync(cursor => new ListUsers(Cursor: cursor));
}
