namespace Sparhawk.Infrastructure.Files;

/// <summary>Shows each block to an observer as it is read. The end of the stream is an empty block.</summary>
internal sealed class WatchedStream(Stream inner, Action<ReadOnlySpan<byte>> observe) : ReadOnlyStream
{
    public override int Read(Span<byte> buffer)
    {
        var count = inner.Read(buffer);
        if (!buffer.IsEmpty)
            observe(buffer[..count]);

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();

        base.Dispose(disposing);
    }
}
