namespace Sparhawk.Application.Common;

/// <summary>
/// Keeps what was worked out, within a budget of bytes. It may forget anything at any time. An answer must be bound to
/// the hash of the last event that it rests on, in its key or in itself, so that it cannot be stale.
/// </summary>
public interface IAnswerCache
{
    T? Find<T>(object key)
        where T : class;

    void Keep(object key, object answer, long bytes);
}
