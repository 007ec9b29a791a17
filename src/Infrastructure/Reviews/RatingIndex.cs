using Marten;

namespace Sparhawk.Infrastructure.Reviews;

/// <summary>Projects analyses into the tables that searches and level frequencies read, in the transaction of their events.</summary>
internal static class RatingIndex
{
    private const string Upsert = """
        insert into ratings values (?, ?, ?, ?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?, to_tsvector('english', ?))
        on conflict (chain, hfe_key, subtask, part, psf) do update set level = excluded.level,
            justification = excluded.justification, author = excluded.author, at = excluded.at, status = excluded.status, words = excluded.words
        """;

    private const string Delete =
        "delete from ratings where chain = ? and hfe_key = ? and subtask = ? and part = ? and psf = ?";

    // In a fixed order, so that two sign-offs cannot deadlock on these shared rows.
    private const string Count = """
        insert into level_counts select * from json_populate_recordset(null::level_counts, ?::json) order by 1, 2, 3
        on conflict (part, psf, level) do update set count = level_counts.count + excluded.count
        """;

    public static void Project(
        IDocumentSession session,
        IReadOnlyCollection<(Analysis? Before, Analysis After)> changes
    )
    {
        var (was, now) = (
            changes.SelectMany(change => Rows(change.Before)).ToList(),
            changes.SelectMany(change => Rows(change.After)).ToList()
        );
        foreach (var gone in was.ExceptBy(now.Select(KeyOf), KeyOf))
            session.QueueSqlCommand(Delete, gone.Chain, gone.HfeKey, gone.Subtask, gone.Part.Id(), gone.Psf);
        foreach (var r in now.Except(was))
            session.QueueSqlCommand(
                Upsert,
                r.Chain,
                r.HfeKey,
                r.Subtask,
                r.Part.Id(),
                r.Psf,
                r.Case,
                r.Hfe,
                r.Level,
                r.Words,
                r.Author,
                new DateTimeOffset(r.At),
                r.Status.Id(),
                r.Words
            );

        var counts = changes
            .Where(change => change.Before?.Signed?.Version != change.After.Signed?.Version)
            .SelectMany(change => Signed(change.Before, -1).Concat(Signed(change.After, 1)))
            .GroupBy(
                count => count with { Count = 0 },
                (level, all) => level with { Count = all.Sum(count => count.Count) }
            )
            .ToList();
        if (counts.Count > 0)
            session.QueueSqlCommand(Count, Json.Write(counts));
    }

    private static IEnumerable<Row> Rows(Analysis? a) =>
        a is null
            ? []
            : a
                .Worksheet.LiveRatings()
                .Where(r => r.Justification is not null || !a.Worksheet.IsNominal(r))
                .Select(r => new Row(
                    Streams.Chain(a.Case),
                    a.Hfe.Key,
                    r.Subtask ?? "",
                    r.Part,
                    r.Psf,
                    a.Case,
                    a.Hfe.Value,
                    r.Level,
                    r.Justification?.Value ?? "",
                    r.By,
                    r.At,
                    a.Status
                ));

    private static IEnumerable<LevelCount> Signed(Analysis? analysis, int sign) =>
        analysis?.Signed?.Worksheet is { Edition: SparH2005.Id } sheet
            ? sheet.DecidingRatings().Select(rating => new LevelCount(rating.Part, rating.Psf, rating.Level, sign))
            : [];

    private static (string, string, Part, string) KeyOf(Row row) => (row.HfeKey, row.Subtask, row.Part, row.Psf);

    private sealed record Row(
        string Chain,
        string HfeKey,
        string Subtask,
        Part Part,
        string Psf,
        string Case,
        string Hfe,
        string Level,
        string Words,
        string Author,
        DateTime At,
        Status Status
    );
}
