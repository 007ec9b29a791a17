using System.Runtime.InteropServices;
using System.Text;

namespace Sparhawk.Infrastructure.CutSets;

/// <summary>A stored list: a length-prefixed JSON header, then the arrays of <see cref="CutSetList"/>, little-endian.</summary>
internal static class ListCodec
{
    private const int Format = 1;
    private const int Block = 1 << 16;

    public static void Write(Stream output, CutSetList list)
    {
        using var writer = new BinaryWriter(output, Encoding.UTF8, leaveOpen: true);
        writer.Write(
            Json.Write(
                new Header(
                    Format,
                    list.Kind,
                    list.Events,
                    list.Groups,
                    list.Count,
                    list.Literals.Length,
                    list.Stated is not null
                )
            )
        );
        Write(output, list.GroupOf);
        Write(output, list.Starts);
        Write(output, list.Literals);
        Write(output, list.Stated ?? []);
    }

    public static CutSetList Read(Stream input)
    {
        using var reader = new BinaryReader(input, Encoding.UTF8, leaveOpen: true);
        var header = Json.Read<Header>(reader.ReadString());
        return new(
            header.Kind,
            header.Events,
            header.Groups,
            Read<int>(input, header.CutSets),
            Read<int>(input, header.CutSets + 1),
            Read<int>(input, header.Literals),
            header.Stated ? Read<double>(input, header.CutSets) : null
        );
    }

    private static void Write<T>(Stream output, T[] values)
        where T : struct
    {
        for (var i = 0; i < values.Length; i += Block)
            output.Write(MemoryMarshal.AsBytes(values.AsSpan(i, Math.Min(Block, values.Length - i))));
    }

    private static T[] Read<T>(Stream input, int count)
        where T : struct
    {
        var values = new T[count];
        input.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    private sealed record Header(
        int Format,
        ListKind Kind,
        ImmutableArray<string> Events,
        ImmutableArray<Group> Groups,
        int CutSets,
        int Literals,
        bool Stated
    );
}
