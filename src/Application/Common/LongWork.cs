namespace Sparhawk.Application.Common;

/// <summary>
/// Runs a request's computing so that it cannot starve anyone else. It gets a thread of its own, which leaves the
/// pool's threads to answer other requests, and it takes one of its user's few turns.
/// </summary>
internal sealed class LongWork(Caller caller, WorkBoard board)
{
    public async Task<T> RunAsync<T>(Func<Work, T> compute, CancellationToken cancel)
    {
        var work = Work.Unwatched(cancel);
        using var turn = await board.TakeTurnAsync(caller.Username, work);
        work.Begin("Working", stepsOfStage: 0);
        return await Work.OnOwnThread(() => compute(work));
    }

    /// <summary>For work that mostly waits for the database. It takes a turn, and needs no thread of its own.</summary>
    public async Task<T> TakeTurnAsync<T>(string stage, Func<Task<T>> run, CancellationToken cancel)
    {
        var work = Work.Unwatched(cancel);
        using var turn = await board.TakeTurnAsync(caller.Username, work);
        work.Begin(stage, stepsOfStage: 0);
        return await run();
    }
}
