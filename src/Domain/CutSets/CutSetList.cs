using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Sparhawk.Domain.CutSets;

/// <summary>In the order of preference for a case's main list.</summary>
public enum ListKind
{
    Sequences,
    EndStates,
    OpenPsa,
    Table,
    FaultTrees,
}

/// <summary>An event in a cut set, packed in an int: its index, and whether it is a success.</summary>
public static class Literal
{
    public static int Of(int index, bool success) => (index << 1) | (success ? 1 : 0);

    public static int Index(int literal) => literal >> 1;

    public static bool IsSuccess(int literal) => (literal & 1) == 1;

    public static double Value(int literal, double probability) => IsSuccess(literal) ? 1 - probability : probability;
}

/// <summary>A sequence, end state or fault tree. <see cref="Initiator"/> indexes an event that is not in its cut sets.</summary>
public sealed record Group(string Name, bool InTotal, int? Initiator = null);

/// <summary>
/// Cut sets as flat arrays, about 30 bytes each. Cut set i is <c>Literals[Starts[i]..Starts[i + 1]]</c>.
/// <see cref="Stated"/> holds a product's own probability where its events' values do not give it, and NaN elsewhere.
/// </summary>
public sealed record CutSetList(
    ListKind Kind,
    ImmutableArray<string> Events,
    ImmutableArray<Group> Groups,
    int[] GroupOf,
    int[] Starts,
    int[] Literals,
    double[]? Stated
)
{
    public int Count => GroupOf.Length;

    public bool HasTotal { get; } = Groups.Any(group => group.InTotal);

    public long Bytes =>
        (4L * (GroupOf.Length + Starts.Length + Literals.Length))
        + (8L * (Stated?.Length ?? 0))
        + (100L * (Events.Length + Groups.Length));

    public ReadOnlySpan<int> LiteralsOf(int cutSet) =>
        Literals.AsSpan(Starts[cutSet], Starts[cutSet + 1] - Starts[cutSet]);

    public ImmutableArray<string> NamesOf(int cutSet) => [.. LiteralsOf(cutSet).ToArray().Select(Spell)];

    public int? FindGroup(string name) =>
        Groups
            .Index()
            .Where(group => group.Item.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(group => (int?)group.Index)
            .FirstOrDefault();

    /// <summary>The sum of the hashes of the group and of each event, so it depends on neither order, nor case, nor revision.</summary>
    public string IdOf(int cutSet) =>
        LiteralsOf(cutSet)
            .ToArray()
            .Aggregate(HashOfGroup(Groups[GroupOf[cutSet]]), (sum, literal) => sum + Hash(Spell(literal)))
            .ToString("x32");

    public int? FindCutSet(string id)
    {
        if (!UInt128.TryParse(id, System.Globalization.NumberStyles.AllowHexSpecifier, null, out var wanted))
            return null;
        var groups = Groups.Select(HashOfGroup).ToArray();
        var literals = Enumerable.Range(0, 2 * Events.Length).Select(literal => Hash(Spell(literal))).ToArray();
        for (var cutSet = 0; cutSet < Count; cutSet++)
        {
            var sum = groups[GroupOf[cutSet]];
            foreach (var literal in LiteralsOf(cutSet))
                sum += literals[literal];
            if (sum == wanted)
                return cutSet;
        }
        return null;
    }

    /// <summary>A list of just one of these cut sets, which is all that its history needs.</summary>
    public CutSetList Only(int cutSet) =>
        new(
            Kind,
            Events,
            [Groups[GroupOf[cutSet]]],
            [0],
            [0, LiteralsOf(cutSet).Length],
            LiteralsOf(cutSet).ToArray(),
            Stated is null ? null : [Stated[cutSet]]
        );

    private static UInt128 HashOfGroup(Group group) => Hash($"group {group.Name}");

    private static UInt128 Hash(string text) =>
        BinaryPrimitives.ReadUInt128BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToUpperInvariant())));

    private string Spell(int literal) => (Literal.IsSuccess(literal) ? "/" : "") + Events[Literal.Index(literal)];
}

/// <summary>A list with the value of each of its events, as the PRA tool had them.</summary>
public sealed record ValuedList(CutSetList List, ImmutableArray<BasicEvent> Values);
