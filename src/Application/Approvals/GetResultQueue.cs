namespace Sparhawk.Application.Approvals;

/// <summary>A case whose result is in review or awaits a signature.</summary>
/// <param name="Total">As it was submitted.</param>
public sealed record WaitingResult(
    string Case,
    string Title,
    ApprovalStatus Status,
    DateTime Since,
    double Total,
    ImmutableArray<string> Contributors
);

/// <summary>The longest wait first.</summary>
[Allow]
public sealed record GetResultQueue(int? Limit = null, string? Cursor = null) : IRequest<Page<WaitingResult>>, IPaged;

internal sealed class GetResultQueueHandler(ICaseQueries cases) : IRequestHandler<GetResultQueue, Page<WaitingResult>>
{
    public async Task<Page<WaitingResult>> Handle(GetResultQueue request, CancellationToken cancel)
    {
        var window = Window.Of(request);
        var waiting = await cases.AwaitingApprovalAsync(cancel);
        return window.Over(waiting.Select(ItemOf).OrderBy(item => item.Since).ToList());
    }

    private static WaitingResult ItemOf(Case state)
    {
        var pending = state.Approval.Pending!;
        return new WaitingResult(
            Case: state.Key,
            Title: state.Details.Title,
            Status: state.Approval.Status,
            Since: (pending.Review ?? pending.Conclusion).At,
            Total: pending.Result.Total,
            Contributors: state.Approval.Contributors
        );
    }
}
