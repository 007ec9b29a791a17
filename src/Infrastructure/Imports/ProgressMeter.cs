namespace Sparhawk.Infrastructure.Imports;

/// <summary>Reports the share of an upload's bytes that has been read, and stops a cancelled reading.</summary>
internal sealed class ProgressMeter(long totalBytes, Action<double> progress, CancellationToken cancel)
{
    private long readBytes;

    /// <summary>The same file, with each block that is read from it passing through this meter.</summary>
    public InputFile Watch(InputFile file)
    {
        Stream OpenWatched(bool countsAsProgress) =>
            new WatchedStream(file.Open(countsAsProgress), block => Observe(block.Length, countsAsProgress));

        return file with
        {
            Open = OpenWatched,
        };
    }

    private void Observe(int bytes, bool countsAsProgress)
    {
        cancel.ThrowIfCancellationRequested();
        if (!countsAsProgress)
            return;

        readBytes += bytes;
        var share = (double)readBytes / Math.Max(1, totalBytes);
        progress(Math.Min(1, share));
    }
}
