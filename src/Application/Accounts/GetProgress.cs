namespace Sparhawk.Application.Accounts;

/// <param name="Share">How much of the stage is done, from 0 to 1.</param>
public sealed record WorkProgress(string Stage, double Share);

/// <summary>The caller's own long work on the server that answers, the oldest first.</summary>
[Allow]
public sealed record GetProgress : IRequest<Page<WorkProgress>>;

internal sealed class GetProgressHandler(Caller caller, WorkBoard board)
    : IRequestHandler<GetProgress, Page<WorkProgress>>
{
    public Task<Page<WorkProgress>> Handle(GetProgress request, CancellationToken cancel)
    {
        var items = board.Of(caller.Username).Select(work => new WorkProgress(work.Stage, work.Share)).ToList();
        return Task.FromResult(new Page<WorkProgress>(items, items.Count, Next: null));
    }
}
