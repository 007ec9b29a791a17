using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sparhawk.Domain.CutSets;

/// <summary>
/// One number for each of 32 Monte Carlo trials, with arithmetic on all of them at once. The runtime uses the widest
/// vector instructions that the processor has. No multiply is fused with an add, so every processor rounds alike.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Lanes(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d)
{
    public const int Count = 32;

    private readonly Vector512<double> a = a;
    private readonly Vector512<double> b = b;
    private readonly Vector512<double> c = c;
    private readonly Vector512<double> d = d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(double value)
    {
        var all = Vector512.Create(value);
        return new(all, all, all, all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes x, Lanes y) => new(x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes x, Lanes y) => new(x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes x, Lanes y) => new(x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Min(Lanes x, Lanes y) =>
        new(
            Vector512.MinNative(x.a, y.a),
            Vector512.MinNative(x.b, y.b),
            Vector512.MinNative(x.c, y.c),
            Vector512.MinNative(x.d, y.d)
        );

    /// <summary>The numbers of some lanes, one by one.</summary>
    public static Span<double> Numbers(ref Lanes lanes) =>
        MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref lanes));

    /// <summary>
    /// Each lane that is below its <paramref name="limit"/> takes its <paramref name="other"/> instead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes ReplaceBelow(Lanes limit, Lanes other) =>
        new(
            Vector512.ConditionalSelect(Vector512.LessThan(a, limit.a), other.a, a),
            Vector512.ConditionalSelect(Vector512.LessThan(b, limit.b), other.b, b),
            Vector512.ConditionalSelect(Vector512.LessThan(c, limit.c), other.c, c),
            Vector512.ConditionalSelect(Vector512.LessThan(d, limit.d), other.d, d)
        );
}
