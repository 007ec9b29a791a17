using Npgsql;

namespace Sparhawk.Infrastructure.Cases;

internal sealed class CaseCounts(Store store) : ICaseCounts
{
    public async Task<IReadOnlyList<CaseCount>> ByStatusesAsync(CancellationToken cancel)
    {
        // The last row is of the cases that have no analysis.
        const string CountCases = """
            with per_case as (
                select array_agg(status::text order by status) as statuses
                from (select distinct chain, status from mt_doc_analysis) as present
                group by chain
            )
            select statuses, count(*)::int from per_case group by statuses
            union all
            select '{}', ((select count(*) from mt_doc_case) - (select count(*) from per_case))::int
            """;

        return await store.Source.QueryAsync(CountCases, [], ReadCount, cancel);
    }

    private static CaseCount ReadCount(NpgsqlDataReader row)
    {
        var statuses = row.GetFieldValue<string[]>(0).Select(status => Kebab.Parse<Status>(status, "status"));
        return new CaseCount([.. statuses], Cases: row.GetInt32(1));
    }
}
