namespace Sparhawk.Application.Approvals;

[Allow]
public sealed record GetApproval(string Case, string? AsOf = null) : IRequest<ApprovalView>;

internal sealed class GetApprovalHandler(ICaseStore store, ApprovalReader reader)
    : IRequestHandler<GetApproval, ApprovalView>
{
    public async Task<ApprovalView> Handle(GetApproval request, CancellationToken cancel)
    {
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        return await reader.ReadAsync(timeline, cancel);
    }
}
