namespace Sparhawk.Application.Reviews;

/// <summary>By default, what is in review or awaits a signature.</summary>
[Allow]
public sealed record GetQueue(string? Status = null, string? Assignee = null, int? Limit = null, string? Cursor = null)
    : IRequest<Page<QueueItem>>,
        IPaged;

internal sealed class GetQueueHandler(IReviewQueries queries) : IRequestHandler<GetQueue, Page<QueueItem>>
{
    public Task<Page<QueueItem>> Handle(GetQueue request, CancellationToken cancel) =>
        queries.QueueAsync(
            Kebab.ParseOptional<Status>(request.Status, "status") is { } status
                ? [status]
                : [Status.InReview, Status.Reviewed],
            Text.Optional(request.Assignee, "assignee")?.ToLowerInvariant(),
            Window.Of(request, 50),
            cancel
        );
}
