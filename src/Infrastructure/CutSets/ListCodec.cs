using System.Runtime.InteropServices;
using System.Text;

namespace Sparhawk.Infrastructure.CutSets;

/// <summary>
/// A stored list: a length-prefixed JSON header, then the arrays of <see cref="CutSetList"/>, little-endian.
/// </summary>
internal static class ListCodec
{
    private const int Format = 1;
    private const int ValuesPerWrite = 64 * 1024;

    public static void Write(Stream output, CutSetList list)
    {
        var header = new Header(
            Format: Format,
            Kind: list.Kind,
            Events: list.Events,
            Groups: list.Groups,
            CutSets: list.Count,
            Literals: list.Literals.Length,
            Stated: list.Stated is not null
        );

        using var writer = new BinaryWriter(output, Encoding.UTF8, leaveOpen: true);
        writer.Write(Json.Write(header));

        WriteArray(output, list.GroupOf);
        WriteArray(output, list.Starts);
        WriteArray(output, list.Literals);
        WriteArray(output, list.Stated ?? []);
    }

    public static CutSetList Read(Stream input)
    {
        using var reader = new BinaryReader(input, Encoding.UTF8, leaveOpen: true);
        var header = Json.Read<Header>(reader.ReadString());

        var groupOf = ReadArray<int>(input, header.CutSets);
        var starts = ReadArray<int>(input, header.CutSets + 1);
        var literals = ReadArray<int>(input, header.Literals);
        var stated = header.Stated ? ReadArray<double>(input, header.CutSets) : null;

        return new CutSetList(
            Kind: header.Kind,
            Events: header.Events,
            Groups: header.Groups,
            GroupOf: groupOf,
            Starts: starts,
            Literals: literals,
            Stated: stated
        );
    }

    private static void WriteArray<T>(Stream output, T[] values)
        where T : struct
    {
        for (var start = 0; start < values.Length; start += ValuesPerWrite)
        {
            var count = Math.Min(ValuesPerWrite, values.Length - start);
            output.Write(MemoryMarshal.AsBytes(values.AsSpan(start, count)));
        }
    }

    private static T[] ReadArray<T>(Stream input, int count)
        where T : struct
    {
        var values = new T[count];
        input.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <param name="CutSets">How many cut sets follow.</param>
    /// <param name="Literals">How many literals they have in all.</param>
    /// <param name="Stated">Whether the array of stated values follows.</param>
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
