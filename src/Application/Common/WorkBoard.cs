namespace Sparhawk.Application.Common;

/// <summary>Each user's long work on this server: what is running, and what waits for that user's turn.</summary>
internal sealed class WorkBoard
{
    public const int TurnsPerUser = 2;

    private readonly Dictionary<string, Desk> desks = [];

    /// <summary>Waits until the user has fewer than <see cref="TurnsPerUser"/> pieces of work running.</summary>
    public async Task<IDisposable> TakeTurnAsync(string username, Work work)
    {
        var desk = Post(username, work);
        try
        {
            work.Begin("Waiting for your earlier requests", stepsOfStage: 0);
            await desk.Turns.WaitAsync(work.Cancel);
        }
        catch (OperationCanceledException)
        {
            TakeDown(username, work);
            throw;
        }
        return new Turn(() =>
        {
            desk.Turns.Release();
            TakeDown(username, work);
        });
    }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<Work> Of(string username)
    {
        lock (desks)
            return desks.TryGetValue(username, out var desk) ? [.. desk.Posted] : [];
    }

    private Desk Post(string username, Work work)
    {
        lock (desks)
        {
            if (!desks.TryGetValue(username, out var desk))
            {
                desk = new Desk(new SemaphoreSlim(TurnsPerUser), Posted: []);
                desks[username] = desk;
            }
            desk.Posted.Add(work);
            return desk;
        }
    }

    private void TakeDown(string username, Work work)
    {
        lock (desks)
        {
            var posted = desks[username].Posted;
            posted.Remove(work);
            if (posted.Count == 0)
                desks.Remove(username);
        }
    }

    private sealed record Desk(SemaphoreSlim Turns, List<Work> Posted);

    private sealed class Turn(Action end) : IDisposable
    {
        public void Dispose() => end();
    }
}
