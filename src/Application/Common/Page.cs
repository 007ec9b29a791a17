namespace Sparhawk.Application.Common;

/// <summary>Part of a collection. <see cref="Next"/> is the cursor of what follows, or null at the end.</summary>
public record Page<T>(IReadOnlyList<T> Items, long Total, string? Next)
{
    /// <summary>
    /// False where counting stopped early, so that a query over all cases stays quick. There are then more.
    /// </summary>
    public bool TotalIsExact { get; init; } = true;

    public Page<TOut> Select<TOut>(Func<T, TOut> map) =>
        new([.. Items.Select(map)], Total, Next) { TotalIsExact = TotalIsExact };
}

public interface IPaged
{
    int? Limit { get; }

    string? Cursor { get; }
}

/// <summary>The items that a request asks for. A cursor is the number of items that come before them.</summary>
public readonly record struct Window(int Skip, int Take)
{
    public const int Most = 1_000;

    private const int MostSkipped = 1_000_000_000;

    public static Window Of(IPaged request, int usual = Most) => Of(request.Limit ?? usual, request.Cursor);

    public static Window Of(int limit, string? cursor)
    {
        var skip = ReadCursor(cursor);
        if (limit is < 1 or > Most)
            throw new BadInputException("limit", $"must be from 1 to {Most:N0}.");
        return new Window(Skip: skip, Take: limit);
    }

    public Page<T> Over<T>(IReadOnlyCollection<T> all)
    {
        if (all is not IReadOnlyList<T> list)
            return Holding([.. all.Skip(Skip).Take(Take)], all.Count);

        // Some lists make an item when it is read, so none is read that is not on the page.
        var places = Enumerable.Range(Skip, Math.Clamp(list.Count - Skip, 0, Take));
        return Holding([.. places.Select(place => list[place])], list.Count);
    }

    public Page<T> Holding<T>(IReadOnlyList<T> items, long total)
    {
        var end = Skip + Take;
        var next = end < total ? end.ToString() : null;
        return new Page<T>(items, total, next);
    }

    private static int ReadCursor(string? cursor)
    {
        if (string.IsNullOrEmpty(cursor))
            return 0;
        if (int.TryParse(cursor, out var skip) && skip is >= 0 and <= MostSkipped)
            return skip;
        throw new BadInputException("cursor", "must be the 'next' of an earlier answer.");
    }
}
