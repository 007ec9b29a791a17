using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Sparhawk.Domain.CutSets;

/// <summary>A cut set's id is the sum of the hashes of its group and of each event. Each is hashed only once.</summary>
internal sealed class CutSetIds(CutSetList list)
{
    private const int IdBytes = 16;

    // Zero stands for a hash that has not been needed yet.
    private readonly UInt128[] groupHashes = new UInt128[list.Groups.Length];
    private readonly UInt128[] literalHashes = new UInt128[2 * list.Events.Length];

    public string Of(int cutSet)
    {
        Span<byte> bytes = stackalloc byte[IdBytes];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, Sum(cutSet));
        return Convert.ToHexStringLower(bytes);
    }

    public int? Find(string id)
    {
        if (!UInt128.TryParse(id, NumberStyles.AllowHexSpecifier, provider: null, out var wanted))
            return null;

        for (var cutSet = 0; cutSet < list.Count; cutSet++)
        {
            if (Sum(cutSet) == wanted)
                return cutSet;
        }
        return null;
    }

    private static UInt128 Hash(string text)
    {
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(text.ToUpperInvariant()));
        return BinaryPrimitives.ReadUInt128BigEndian(digest);
    }

    private UInt128 Sum(int cutSet)
    {
        var group = list.GroupOf[cutSet];
        if (groupHashes[group] == 0)
            groupHashes[group] = Hash($"group {list.Groups[group].Name}");

        var sum = groupHashes[group];
        foreach (var literal in list.LiteralsOf(cutSet))
        {
            if (literalHashes[literal] == 0)
                literalHashes[literal] = Hash(list.Spell(literal));
            sum += literalHashes[literal];
        }
        return sum;
    }
}
