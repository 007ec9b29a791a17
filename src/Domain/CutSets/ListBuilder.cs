using System.Runtime.InteropServices;

namespace Sparhawk.Domain.CutSets;

/// <summary>Collects cut sets as a reader streams them, and remembers lines for the messages of <see cref="ListResolver"/>.</summary>
public sealed class ListBuilder(string file, ListKind kind, int mostCutSets = ListBuilder.MostCutSets)
{
    public const int MostCutSets = 20_000_000;
    public const int MostLiterals = 200_000_000;
    public const int MostEvents = 1_000_000;
    public const int MostGroups = 1_000_000;
    public const int LongestCutSet = 1_000;
    public const int LongestName = 1_000;

    private readonly Dictionary<string, int> eventIndex = new(StringComparer.OrdinalIgnoreCase),
        groupIndex = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> events = [];
    private readonly List<Group> groups = [];
    private readonly List<int> groupOf = [],
        starts = [0],
        literals = [],
        eventLines = [],
        linesWithoutValue = [],
        groupLines = [];
    private List<double>? stated;

    public string File => file;

    public ListKind Kind => kind;

    public IReadOnlyList<string> Events => events;

    public IReadOnlyList<Group> Groups => groups;

    public int Count => groupOf.Count;

    public int FirstLine(int basicEvent) => eventLines[basicEvent];

    /// <summary>The first line on which the event is in a cut set that states no probability of its own.</summary>
    public int? FirstLineWithoutValue(int basicEvent) =>
        linesWithoutValue[basicEvent] is > 0 and var line ? line : null;

    public int LineOfGroup(int group) => groupLines[group];

    public int? FindGroup(string name) => groupIndex.TryGetValue(name, out var index) ? index : null;

    public int AddGroup(string name, bool inTotal, int line)
    {
        CheckName(name, line, groups.Count, MostGroups, "groups");
        if (!groupIndex.TryAdd(name, groups.Count))
            throw new BadFileException(
                file,
                line,
                $"{Text.Quote(name)} already has cut sets, from line {groupLines[groupIndex[name]]}."
            );
        groups.Add(new(name, inTotal));
        groupLines.Add(line);
        return groups.Count - 1;
    }

    public void SetInitiator(int group, string name)
    {
        var index = EventIndex(name, groupLines[group]);
        if (linesWithoutValue[index] == 0)
            linesWithoutValue[index] = groupLines[group];
        groups[group] = groups[group] with { Initiator = index };
    }

    /// <summary>Adds an event to the cut set under way, and gives the spelling under which the list knows it.</summary>
    public string AddEvent(ReadOnlySpan<char> name, bool success, int line)
    {
        var index = EventIndex(name, line);
        var current = CollectionsMarshal.AsSpan(literals)[starts[^1]..];
        if (current.Contains(Literal.Of(index, !success)))
            throw new BadFileException(
                file,
                line,
                $"{Text.Quote(events[index])} both fails and succeeds in one cut set."
            );
        if (current.Length >= LongestCutSet)
            throw new BadFileException(file, line, $"A cut set has more than {LongestCutSet:N0} events.");
        // A and A is A.
        if (!current.Contains(Literal.Of(index, success)))
            literals.Add(Literal.Of(index, success));
        return events[index];
    }

    public void EndCutSet(int group, int line, double? probability = null)
    {
        if (Count >= mostCutSets || literals.Count > MostLiterals)
            throw new BadFileException(
                file,
                line,
                $"A list may hold {mostCutSets:N0} cut sets and {MostLiterals:N0} events in them.",
                FileFault.TooLarge
            );
        if (probability is null)
        {
            foreach (var literal in CollectionsMarshal.AsSpan(literals)[starts[^1]..])
            {
                if (linesWithoutValue[Literal.Index(literal)] == 0)
                    linesWithoutValue[Literal.Index(literal)] = line;
            }
        }
        else
            stated ??= [.. Enumerable.Repeat(double.NaN, Count)];
        stated?.Add(probability ?? double.NaN);
        groupOf.Add(group);
        starts.Add(literals.Count);
    }

    /// <summary>A list's only group is its total, whatever its kind.</summary>
    public CutSetList Build() =>
        new(
            kind,
            [.. events],
            groups is [var only] ? [only with { InTotal = true }] : [.. groups],
            [.. groupOf],
            [.. starts],
            [.. literals],
            stated?.ToArray()
        );

    private int EventIndex(ReadOnlySpan<char> name, int line)
    {
        if (eventIndex.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var index))
            return index;
        var text = name.ToString();
        CheckName(text, line, events.Count, MostEvents, "events");
        events.Add(text);
        eventLines.Add(line);
        linesWithoutValue.Add(0);
        return eventIndex[text] = events.Count - 1;
    }

    private void CheckName(string name, int line, int count, int most, string what)
    {
        if (count >= most)
            throw new BadFileException(file, line, $"A list may name {most:N0} {what}.", FileFault.TooLarge);
        if (name.Length is 0 or > LongestName)
            throw new BadFileException(file, line, $"A name is empty or longer than {LongestName:N0} characters.");
        if (Text.Flaw(name) is { } flaw)
            throw new BadFileException(file, line, $"A name {flaw}");
    }
}
