namespace Sparhawk.Domain.CutSets;

/// <summary>
/// A list's results under one valuation. A group is the minimal cut set upper bound, 1 − Π(1 − p), for each of its
/// initiators, times that initiator's frequency. It never changes, so any number of threads may read it.
/// </summary>
public sealed class Quantification
{
    public Quantification(ReducedList reduced, Valuation valuation)
        : this(new Sums(reduced, new Joints(reduced, valuation)), valuation) { }

    private Quantification(Sums sums, Valuation valuation)
    {
        Sums = sums;
        Valuation = valuation;
        GroupValues = new double[List.Groups.Length];
        for (var cell = 0; cell < Reduced.Cells.Count; cell++)
            GroupValues[Reduced.Cells[cell].Group] += sums.CellValues[cell];
        Total = List.HasTotal ? sums.ValueOf(scope: null) : null;
    }

    public ReducedList Reduced => Sums.Reduced;

    public Valuation Valuation { get; }

    public CutSetList List => Reduced.Source.List;

    public double[] GroupValues { get; }

    /// <summary>Null for a list whose groups cannot be added, such as several fault trees.</summary>
    public double? Total { get; }

    internal Sums Sums { get; }

    public static Quantification Of(ReducedList reduced, CaseView view, Basis basis) =>
        new(reduced, Valuation.Of(reduced.Hfes, view, basis));

    /// <summary>For a list that is quantified only once, so that its reduction is not worth keeping.</summary>
    public static Quantification OfList(ValuedList list, CaseView view, Basis basis) =>
        Of(new ReducedList(list, ReducedList.HfesOf(list.Values, view, basis)), view, basis);

    /// <summary>
    /// The same list's results under another valuation, at the cost of the HFEs whose factors differ. They equal a new
    /// quantification's to the last bit.
    /// </summary>
    public Quantification Under(Valuation other) => new(Sums.Under(new Joints(Reduced, other)), other);

    /// <summary>In any sequence that is exempt from no dependence.</summary>
    public Joint JointOfSet(int set) => Sums.Joints.Of(set);

    public Joint JointOfBucket(int bucket) => Sums.JointOfBucket(bucket);

    public double? ValueOf(int? group) => group is null ? Total : GroupValues[group.Value];

    /// <summary>
    /// Whether a group counts towards <paramref name="scope"/>: that one group or, if null, the total.
    /// </summary>
    public bool Counts(int group, int? scope) => List.Counts(group, scope);

    /// <summary>
    /// The value of a group or of the total under another valuation. If <paramref name="touched"/> is given, only the
    /// sets that it picks take the other valuation.
    /// </summary>
    public double Vary(Valuation other, Func<int[], bool>? touched = null, int? group = null)
    {
        var varied = Under(other).Sums;
        if (touched is null)
            return varied.ValueOf(group);

        var isTouched = Reduced.Sets.Select(touched).ToArray();
        var logs = new double[Reduced.Cells.Count];
        foreach (var (index, bucket) in Reduced.Buckets.Index())
            logs[bucket.Cell] += isTouched[bucket.Set] ? varied.BucketLogs[index] : Sums.BucketLogs[index];

        var counted = Reduced.Cells.Index().Where(cell => Counts(cell.Item.Group, group));
        return counted.Sum(cell => Sums.ValueOf(cell.Item, logs[cell.Index]));
    }

    /// <summary>
    /// The upper bound over some buckets alone, as far as they count towards the total. They come in ascending order.
    /// </summary>
    public double ValueOfBuckets(IEnumerable<int> buckets) => ValueOfRun([.. buckets]);

    internal double ValueOfRun(ReadOnlySpan<int> buckets)
    {
        var total = 0.0;
        var log = 0.0;
        for (var i = 0; i < buckets.Length; i++)
        {
            log += Sums.BucketLogs[buckets[i]];
            var cell = Reduced.Buckets[buckets[i]].Cell;
            var cellGoesOn = i + 1 < buckets.Length && Reduced.Buckets[buckets[i + 1]].Cell == cell;
            if (cellGoesOn)
                continue;

            if (Counts(Reduced.Cells[cell].Group, scope: null))
                total += Sums.ValueOf(Reduced.Cells[cell], log);
            log = 0;
        }
        return total;
    }
}
