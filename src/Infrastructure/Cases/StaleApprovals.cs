using Marten;

namespace Sparhawk.Infrastructure.Cases;

/// <summary>
/// Keeps the table of approvals that are not current, in the transaction of the events that decide it.
/// </summary>
internal static class StaleApprovals
{
    public static bool IsStale(CaseView view) => view.Case.Approval.Approved is not null && !Approving.IsCurrent(view);

    public static void Project(IDocumentSession session, CaseView view)
    {
        var sql = IsStale(view)
            ? "insert into stale_approvals values (?) on conflict do nothing"
            : "delete from stale_approvals where chain = ?";
        session.QueueSqlCommand(sql, Streams.Chain(view.Case.Key));
    }
}
