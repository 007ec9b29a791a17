using System.Runtime.InteropServices;

namespace Sparhawk.Domain.CutSets;

/// <summary>
/// An array of <see cref="Lanes"/> that starts on a cache line. An ordinary array starts anywhere, and when its vectors
/// straddle lines, Monte Carlo takes up to three times as long.
/// </summary>
internal sealed class LaneArray
{
    private const int LineBytes = 64;

    private readonly Memory<double> numbers;

    public LaneArray(int length)
    {
        var count = length * Lanes.Count;
        var padded = GC.AllocateArray<double>(count + (LineBytes / sizeof(double)), pinned: true);
        var bytesPastLine = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(padded, 0) & (LineBytes - 1));
        numbers = padded.AsMemory((LineBytes - bytesPastLine) / sizeof(double), count);
    }

    public Span<Lanes> Span => MemoryMarshal.Cast<double, Lanes>(numbers.Span);
}
