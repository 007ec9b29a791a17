namespace Sparhawk.Domain.CutSets;

/// <summary>An HFE of a list: the index of its basic event, and its imported probability.</summary>
public sealed record ListHfe(HfeName Name, int Event, double Imported);

/// <summary>The cut sets of one group under one initiator, which share one upper bound.</summary>
public readonly record struct Cell(int Group, double Frequency);

/// <summary>The cut sets of a cell that hold the same HFEs: a run of <see cref="ReducedList.Order"/>, heaviest first.</summary>
public readonly record struct Bucket(int Cell, int Set, int Start, int Count, int Heavy);

/// <summary>
/// A list with its hardware multiplied out. Each cut set becomes a weight and a reference to its set of HFEs, and a
/// million cut sets have few such sets. Requantifying after an edit then costs a few operations a bucket.
/// </summary>
public sealed class ReducedList
{
    // Below this weight, Σ ln(1 − w·j) is taken from the power sums Σ wᵏ. Eight terms leave a relative error under 2E-17.
    private const double Light = 0.01;
    private const int Terms = 8;

    private readonly double[] series;

    public ReducedList(ValuedList source, ImmutableArray<ListHfe> hfes)
    {
        (Source, Hfes) = (source, hfes);
        var list = source.List;
        var (bucketOf, weights) = (new int[list.Count], new double[list.Count]);
        var (sets, cells, keys) = Classify(bucketOf, weights);
        (Sets, Cells) = (sets, cells);

        var counts = new int[keys.Count];
        foreach (var bucket in bucketOf)
            counts[bucket]++;
        var sorted = Enumerable.Range(0, keys.Count).OrderBy(bucket => keys[bucket].Cell).ToArray();
        var (next, start) = (new int[keys.Count], 0);
        foreach (var bucket in sorted)
            (next[bucket], start) = (start, start + counts[bucket]);

        (Order, Weights) = (new int[list.Count], new double[list.Count]);
        for (var cutSet = 0; cutSet < list.Count; cutSet++)
        {
            var place = next[bucketOf[cutSet]]++;
            (Order[place], Weights[place]) = (cutSet, weights[cutSet]);
        }
        series = new double[Terms * keys.Count];
        Buckets =
        [
            .. sorted.Select(
                (bucket, i) =>
                    Finish(i, keys[bucket].Cell, keys[bucket].Set, next[bucket] - counts[bucket], counts[bucket])
            ),
        ];
    }

    public ValuedList Source { get; }

    public ImmutableArray<ListHfe> Hfes { get; }

    /// <summary>Each distinct set of HFEs, as sorted literals over <see cref="Hfes"/>.</summary>
    public IReadOnlyList<int[]> Sets { get; }

    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>In the order of their cells.</summary>
    public Bucket[] Buckets { get; }

    public int[] Order { get; }

    public double[] Weights { get; }

    public long Bytes => (12L * Order.Length) + (90L * Buckets.Length) + (60L * Sets.Count);

    /// <summary>The list's events that are HFEs in this case and have a value of their own to take out of the products.</summary>
    public static ImmutableArray<ListHfe> HfesOf(ImmutableArray<BasicEvent> values, CaseView view, Basis basis)
    {
        var counted = view.On(basis);
        return
        [
            .. values
                .Index()
                .Select(e =>
                    e.Item is { Initiator: false, Probability: <= 1 and var p } && counted.HfeOf(e.Item) is { } name
                        ? new ListHfe(name, e.Index, p)
                        : null
                )
                .OfType<ListHfe>()
                .DistinctBy(hfe => hfe.Name)
                .OrderBy(hfe => hfe.Name),
        ];
    }

    /// <summary>ln Π(1 − w·factor) over a bucket's cut sets.</summary>
    public double LogSurvival(int bucket, double factor)
    {
        var terms = series.AsSpan(bucket * Terms, Terms);
        var sum = 0.0;
        for (var k = Terms - 1; k >= 0; k--)
            sum = (sum + terms[k]) * factor;
        sum = -sum;
        foreach (var weight in Weights.AsSpan(Buckets[bucket].Start, Buckets[bucket].Heavy))
            sum += Numbers.Log1P(-Math.Min(1, weight * factor));
        return sum;
    }

    private Bucket Finish(int index, int cell, int set, int start, int count)
    {
        var weights = Weights.AsSpan(start, count);
        var order = Order.AsSpan(start, count);
        weights.Sort(order);
        weights.Reverse();
        order.Reverse();
        var (heavy, terms) = (0, new double[Terms]);
        foreach (var weight in weights)
        {
            if (weight > Light)
                heavy++;
            else
                for (var (k, power) = (0, weight); k < Terms && power > 1e-150; k++, power *= weight)
                    terms[k] += power;
        }
        for (var k = 0; k < Terms; k++)
            series[(index * Terms) + k] = terms[k] / (k + 1);
        return new(cell, set, start, count, heavy);
    }

    private (List<int[]> Sets, List<Cell> Cells, List<(int Cell, int Set)> Buckets) Classify(
        int[] bucketOf,
        double[] weights
    )
    {
        var (list, values) = Source;
        var probabilities = values.Select(value => value.Probability ?? double.NaN).ToArray();
        var hfeOf = new int[values.Length];
        Array.Fill(hfeOf, -1);
        foreach (var (i, hfe) in Hfes.Index())
            hfeOf[hfe.Event] = i;

        var (sets, initiatorSets) = (new SetTable(), new SetTable());
        var (cells, buckets) = (new List<Cell>(), new List<(int, int)>());
        var (cellIndex, bucketIndex) = (new Dictionary<(int, int), int>(), new Dictionary<(int, int), int>());
        var (humans, initiators) = (new int[ListBuilder.LongestCutSet], new int[ListBuilder.LongestCutSet]);
        for (var cutSet = 0; cutSet < list.Count; cutSet++)
        {
            var group = list.GroupOf[cutSet];
            var ownInitiator = list.Groups[group].Initiator;
            var (hardware, human, frequency, h, n) = (1.0, 1.0, 1.0, 0, 0);
            foreach (var literal in list.LiteralsOf(cutSet))
            {
                var index = Literal.Index(literal);
                var value = Literal.Value(literal, probabilities[index]);
                if (index == ownInitiator)
                    continue;
                if (hfeOf[index] >= 0)
                    (humans[h++], human) = (Literal.Of(hfeOf[index], Literal.IsSuccess(literal)), human * value);
                else if (values[index].Initiator && !Literal.IsSuccess(literal))
                    (initiators[n++], frequency) = (index, frequency * value);
                else
                    hardware *= Math.Max(0, value);
            }
            if (list.Stated is { } stated && !double.IsNaN(stated[cutSet]))
                hardware = human * frequency > 0 ? stated[cutSet] / (human * frequency) : 0;
            weights[cutSet] = hardware;

            var cellKey = (group, initiatorSets.IndexOf(initiators.AsSpan(0, n)));
            if (!cellIndex.TryGetValue(cellKey, out var cell))
            {
                cellIndex[cellKey] = cell = cells.Count;
                cells.Add(new(group, frequency * (ownInitiator is { } own ? probabilities[own] : 1)));
            }
            var bucketKey = (cell, sets.IndexOf(humans.AsSpan(0, h)));
            if (!bucketIndex.TryGetValue(bucketKey, out bucketOf[cutSet]))
            {
                bucketIndex[bucketKey] = bucketOf[cutSet] = buckets.Count;
                buckets.Add(bucketKey);
            }
        }
        return (sets.Sets, cells, buckets);
    }
}
