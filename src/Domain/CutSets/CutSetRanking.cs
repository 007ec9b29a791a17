namespace Sparhawk.Domain.CutSets;

/// <summary>One cut set's result. It has no joint HEP if no HFE fails in it.</summary>
public sealed record CutSetResult(
    string Id,
    string Group,
    string? Initiator,
    ImmutableArray<string> Events,
    ImmutableArray<HfeName> Hfes,
    double? JointHep,
    double? JointHepBeforeFloor,
    bool Floored,
    double Value
);

/// <summary>Which cut sets to show. <see cref="Contains"/> holds names that must all occur; a name may have wildcards, and a leading / asks for its success.</summary>
public sealed record CutSetFilter(ImmutableArray<string> Contains, string? Group = null, string? Combination = null)
{
    public static CutSetFilter None { get; } = new([]);

    public static CutSetFilter Of(string? contains, string? group = null, string? combination = null)
    {
        var names = (Text.Optional(contains, "contains", Text.MaxDescription) ?? "").Split(
            ',',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        return names.Length > 20
            ? throw new BadInputException("contains", "the limit is 20 names.")
            : new([.. names], Text.Optional(group, "group"), Text.Optional(combination, "combination"));
    }
}

/// <summary>Cut sets from the largest down. Each bucket is already sorted, so a page is a merge and not a sort.</summary>
public sealed class CutSetRanking
{
    private readonly Quantification results;
    private readonly ReducedList reduced;
    private readonly int[] buckets;
    private readonly bool[][] wanted;

    public CutSetRanking(Quantification results, CutSetFilter filter)
    {
        (this.results, reduced) = (results, results.Reduced);
        var group = filter.Group is null ? null : results.List.FindGroup(filter.Group) ?? (int?)-1;
        var sets = reduced
            .Sets.Select(set =>
                filter.Combination is null || Combination.IdOf(results.Valuation.FailedIn(set)) == filter.Combination
            )
            .ToArray();
        buckets =
        [
            .. Enumerable
                .Range(0, reduced.Buckets.Length)
                .Where(b =>
                    sets[reduced.Buckets[b].Set]
                    && (group is null || reduced.Cells[reduced.Buckets[b].Cell].Group == group)
                ),
        ];
        wanted = [.. filter.Contains.Select(LiteralsNamed)];
    }

    public int Count() =>
        buckets
            .Select(b => reduced.Buckets[b])
            .Sum(bucket =>
            {
                if (wanted.Length == 0)
                    return bucket.Count;
                var count = 0;
                foreach (var cutSet in reduced.Order.AsSpan(bucket.Start, bucket.Count))
                    count += Matches(cutSet) ? 1 : 0;
                return count;
            });

    public IEnumerable<CutSetResult> From(int skip) =>
        Places().Skip(skip).Select(place => Describe(place.Bucket, place.Place));

    private IEnumerable<(int Bucket, int Place)> Places()
    {
        var scale = new double[reduced.Buckets.Length];
        var queue = new PriorityQueue<(int Bucket, int Place), (double, int)>(buckets.Length);
        void Push(int bucket, int place)
        {
            var end = reduced.Buckets[bucket].Start + reduced.Buckets[bucket].Count;
            while (place < end && !Matches(reduced.Order[place]))
                place++;
            if (place < end)
                queue.Enqueue((bucket, place), (-scale[bucket] * reduced.Weights[place], place));
        }

        foreach (var bucket in buckets)
        {
            scale[bucket] =
                results.JointOfBucket(bucket).Factor * reduced.Cells[reduced.Buckets[bucket].Cell].Frequency;
            Push(bucket, reduced.Buckets[bucket].Start);
        }
        while (queue.TryDequeue(out var next, out _))
        {
            yield return next;
            Push(next.Bucket, next.Place + 1);
        }
    }

    private CutSetResult Describe(int index, int place)
    {
        var (list, bucket, joint, cutSet) = (
            results.List,
            reduced.Buckets[index],
            results.JointOfBucket(index),
            reduced.Order[place]
        );
        var group = list.Groups[list.GroupOf[cutSet]];
        return new(
            list.IdOf(cutSet),
            group.Name,
            group.Initiator is { } initiator ? list.Events[initiator] : null,
            list.NamesOf(cutSet),
            results.Valuation.FailedIn(reduced.Sets[bucket.Set]),
            joint.Failed == 0 ? null : joint.Hep,
            joint.Failed == 0 ? null : joint.BeforeFloor,
            joint.Floored,
            Math.Min(1, joint.Factor * reduced.Weights[place]) * reduced.Cells[bucket.Cell].Frequency
        );
    }

    private bool Matches(int cutSet)
    {
        foreach (var literals in wanted)
        {
            var found =
                results.List.Groups[results.List.GroupOf[cutSet]].Initiator is { } initiator
                && literals[Literal.Of(initiator, false)];
            foreach (var literal in results.List.LiteralsOf(cutSet))
                found |= literals[literal];
            if (!found)
                return false;
        }
        return true;
    }

    private bool[] LiteralsNamed(string pattern)
    {
        var literals = new bool[2 * results.List.Events.Length];
        bool Names(string? name) =>
            name is not null
            && System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(pattern.TrimStart('/'), name);
        foreach (var (i, value) in reduced.Source.Values.Index())
            literals[Literal.Of(i, pattern.StartsWith('/'))] = Names(value.Name) || Names(value.Label);
        return literals;
    }
}
