namespace Sparhawk.Infrastructure.Reviews;

internal sealed class ReviewQueries(Store store) : IReviewQueries
{
    // Counting stops this far past the page, so that a query costs the same in a large store as in a small one.
    private const int CountAhead = 500;

    public async Task<Page<QueueItem>> QueueAsync(
        IReadOnlyList<Status> statuses,
        string? assignee,
        Window window,
        CancellationToken cancel
    )
    {
        // One ordered index scan for each status, merged.
        const string Waiting = """
            select w.id from unnest($1::text[]) s(status), lateral (
                select id, since from mt_doc_analysis a where a.status = s.status and ($2::text is null or a.assignee = $2) order by since, id limit $3) w
            order by w.since, w.id limit $3
            """;
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var most = window.Skip + window.Take + CountAhead;
        var ids = await connection.QueryAsync(
            Waiting,
            [statuses.Select(Kebab.Id).ToArray(), assignee, most],
            row => row.GetString(0),
            cancel
        );
        var items = await connection.QueryAsync(
            "select data -> 'state' from mt_doc_analysis where id = any($1) order by since, id",
            [ids.Skip(window.Skip).Take(window.Take).ToArray()],
            row => QueueItem.Of(row.Json<Analysis>(0)),
            cancel
        );
        return window.Holding(items, ids.Count) with { TotalIsExact = ids.Count < most };
    }

    public async Task<Page<RatingHit>> SearchAsync(RatingFilter filter, Window window, CancellationToken cancel)
    {
        (string Condition, object? Value)[] filters =
        [
            ("words @@ websearch_to_tsquery('english', #)", filter.Text),
            ("part = #", filter.Part?.Id()),
            ("psf = #", filter.Psf),
            ("level = #", filter.Level),
            ("chain in (select substr(id, 6) from mt_doc_case where plant = #)", filter.Plant?.ToLowerInvariant()),
            ("author = #", filter.Author),
            ("status = #", filter.Status?.Id()),
            ("at >= #", filter.From),
            ("at <= #", filter.To),
            ("chain = #", filter.Case?.ToLowerInvariant()),
            ("hfe_key = #", filter.Hfe?.ToUpperInvariant()),
            ("(justification is not null) = #", filter.Justified),
        ];
        var used = filters.Where(f => f.Value is not null).ToList();
        var most = window.Skip + window.Take + CountAhead;
        var sql = $"""
            with found as materialized (
                select case_key, hfe, subtask, part, psf, level, justification, author, at, status, chain from ratings
                where {string.Join(
                " and ",
                used.Select((f, i) => f.Condition.Replace("#", $"${i + 1}")).DefaultIfEmpty("true")
            )} order by at desc limit {most})
            select page.*, (select data #>> '{"{state,details,plant}"}' from mt_doc_case where id = 'case/' || page.chain), total
            from (select count(*) total from found) counted
            left join (select * from found order by at desc, chain, hfe, subtask, part, psf offset {window.Skip} limit {window.Take}) page on true
            order by page.at desc, chain, hfe, subtask, part, psf
            """;

        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        // The best plan depends on how common the words are, so a cached one will not do.
        await connection.ExecuteAsync("set local plan_cache_mode = force_custom_plan", [], cancel);
        var rows = await connection.QueryAsync(
            sql,
            [.. used.Select(f => f.Value)],
            row =>
                (
                    Total: row.GetInt64(12),
                    Hit: row.IsDBNull(0)
                        ? null
                        : new RatingHit(
                            row.GetString(0),
                            row.GetString(11),
                            HfeName.Of(row.GetString(1)),
                            row.GetString(2) is not "" and var subtask ? subtask : null,
                            Kebab.Parse<Part>(row.GetString(3), "part"),
                            row.GetString(4),
                            row.GetString(5),
                            row.TextOrNull(6),
                            row.GetString(7),
                            row.GetDateTime(8),
                            Kebab.Parse<Status>(row.GetString(9), "status")
                        )
                ),
            cancel
        );
        return window.Holding([.. rows.Select(row => row.Hit).OfType<RatingHit>()], rows[0].Total) with
        {
            TotalIsExact = rows[0].Total < most,
        };
    }

    public async Task<IReadOnlyList<(Case Case, Analysis Analysis)>> AnalysesOfAsync(
        HfeName hfe,
        bool signedOnly,
        int most,
        CancellationToken cancel
    ) =>
        await store.Source.QueryAsync(
            """
            select c.data -> 'state', a.data -> 'state'
            from (select chain, since, data from mt_doc_analysis where hfe = $1 and (in_force or not $2) order by since desc limit $3) a
            join mt_doc_case c on c.id = 'case/' || a.chain order by c.opened_at desc
            """,
            [hfe.Key, signedOnly, most],
            row => (row.Json<Case>(0), row.Json<Analysis>(1)),
            cancel
        );

    public async Task<LevelFrequencies> SignedFrequenciesAsync(CancellationToken cancel) =>
        new([
            .. await store.Source.QueryAsync(
                "select part, psf, level, count from level_counts",
                [],
                row => new LevelCount(
                    Kebab.Parse<Part>(row.GetString(0), "part"),
                    row.GetString(1),
                    row.GetString(2),
                    row.GetInt64(3)
                ),
                cancel
            ),
        ]);
}
