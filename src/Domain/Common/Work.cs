namespace Sparhawk.Domain.Common;

/// <summary>
/// One piece of long work, as its code sees it: it says how far it has come, and stops when its caller has left.
/// </summary>
/// <param name="cores">How many threads it may use at once. No result depends on it.</param>
public sealed class Work(int cores, CancellationToken cancel)
{
    private long steps;
    private long done;

    public CancellationToken Cancel => cancel;

    /// <summary>What it is doing, in a user's words.</summary>
    public string Stage { get; private set; } = "";

    /// <summary>How much of the stage is done, from 0 to 1.</summary>
    public double Share => steps == 0 ? 0 : Math.Min(1, (double)Interlocked.Read(ref done) / steps);

    /// <summary>Work that nobody watches, on all cores.</summary>
    public static Work Unwatched(CancellationToken cancel = default) => new(Environment.ProcessorCount, cancel);

    public void Begin(string stage, long stepsOfStage)
    {
        cancel.ThrowIfCancellationRequested();
        Interlocked.Exchange(ref done, 0);
        steps = stepsOfStage;
        Stage = stage;
    }

    public void Advance(long stepsDone = 1)
    {
        cancel.ThrowIfCancellationRequested();
        Interlocked.Add(ref done, stepsDone);
    }

    /// <summary>A stage with one step for each item that is read.</summary>
    public IEnumerable<T> Through<T>(string stage, IReadOnlyCollection<T> items)
    {
        Begin(stage, items.Count);
        foreach (var item in items)
        {
            yield return item;
            Advance();
        }
    }

    /// <summary>A stage whose steps, from 0 up, may be done in any order and at the same time.</summary>
    /// <param name="stepsPerThread">The fewest steps that are worth a thread.</param>
    /// <param name="newWorker">Makes what does the steps of one thread, with any scratch space of its own.</param>
    public void Divide(string stage, int count, int stepsPerThread, Func<Action<int>> newWorker)
    {
        Begin(stage, count);
        var taken = 0;
        int Take() => Interlocked.Increment(ref taken) - 1;

        void DoSteps()
        {
            var doStep = newWorker();
            for (var step = Take(); step < count; step = Take())
            {
                doStep(step);
                Advance();
            }
        }

        var threads = Math.Clamp(count / stepsPerThread, 1, cores);
        if (threads == 1)
        {
            DoSteps();
            return;
        }

        var running = Enumerable.Range(0, threads).Select(_ => OnOwnThread(DoSteps));
        Task.WhenAll(running).GetAwaiter().GetResult();
    }

    /// <summary>Long work stays off the pool's threads, which must be free to answer other users.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <inheritdoc cref="OnOwnThread{T}"/>
    public static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
