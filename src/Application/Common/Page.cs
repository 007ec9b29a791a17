namespace Sparhawk.Application.Common;

/// <summary>Part of a collection. <see cref="Next"/> is the cursor of what follows, or null at the end.</summary>
public record Page<T>(IReadOnlyList<T> Items, long Total, string? Next)
{
    /// <summary>False where counting stopped early, so that a query over all cases stays quick. There are then more.</summary>
    public bool TotalIsExact { get; init; } = true;

    public Page<TOut> Select<TOut>(Func<T, TOut> map) =>
        new([.. Items.Select(map)], Total, Next) { TotalIsExact = TotalIsExact };
}

public interface IPaged
{
    int? Limit { get; }

    string? Cursor { get; }
}

public readonly record struct Window(int Skip, int Take)
{
    public const int Most = 1_000;

    public static Window Of(IPaged request, int usual = Most) => Of(request.Limit ?? usual, request.Cursor);

    public static Window Of(int limit, string? cursor) =>
        new(
            string.IsNullOrEmpty(cursor) ? 0
                : int.TryParse(cursor, out var skip) && skip is >= 0 and <= 1_000_000_000 ? skip
                : throw new BadInputException("cursor", "must be the 'next' of an earlier answer."),
            limit is >= 1 and <= Most ? limit : throw new BadInputException("limit", $"must be from 1 to {Most:N0}.")
        );

    public Page<T> Over<T>(IReadOnlyCollection<T> all) => Holding([.. all.Skip(Skip).Take(Take)], all.Count);

    public Page<T> Holding<T>(IReadOnlyList<T> items, long total) =>
        new(items, total, Skip + Take < total ? (Skip + Take).ToString() : null);
}
