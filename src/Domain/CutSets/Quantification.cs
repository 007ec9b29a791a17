namespace Sparhawk.Domain.CutSets;

/// <summary>
/// A list's results under one valuation. A group is the minimal cut set upper bound, 1 − Π(1 − p), for each of its
/// initiators, times that initiator's frequency.
/// </summary>
public sealed class Quantification
{
    private readonly Joint[] joints;
    private readonly bool[] waived;
    private readonly bool[] exempting;
    private readonly double[] logs;

    public Quantification(ReducedList reduced, Valuation valuation)
    {
        (Reduced, Valuation) = (reduced, valuation);
        var exempt = valuation
            .Terms.SelectMany(term => term.Links)
            .SelectMany(link => link.Exempt)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        exempting = [.. List.Groups.Select(group => exempt.Contains(group.Name))];
        waived = [.. reduced.Sets.Select(valuation.IsWaived)];
        joints = [.. reduced.Sets.Select((set, i) => valuation.JointOf(set, null, waived[i]))];
        logs =
        [
            .. Enumerable
                .Range(0, reduced.Buckets.Length)
                .Select(bucket => reduced.LogSurvival(bucket, JointOfBucket(bucket).Factor)),
        ];
        GroupValues = new double[List.Groups.Length];
        var total = Sum(logs, null, GroupValues);
        Total = List.HasTotal ? total : null;
    }

    public ReducedList Reduced { get; }

    public Valuation Valuation { get; }

    public CutSetList List => Reduced.Source.List;

    public double[] GroupValues { get; }

    /// <summary>Null for a list whose groups cannot be added, such as several fault trees.</summary>
    public double? Total { get; }

    public static Quantification Of(ReducedList reduced, CaseView view, Basis basis) =>
        new(reduced, Valuation.Of(reduced.Hfes, view, basis));

    /// <summary>In any sequence that is exempt from no dependence.</summary>
    public Joint JointOfSet(int set) => joints[set];

    public Joint JointOfBucket(int bucket) => JointOfBucket(bucket, Valuation, joints);

    public double? ValueOf(int? group) => group is { } index ? GroupValues[index] : Total;

    /// <summary>Whether a group counts towards <paramref name="scope"/>: that one group or, if null, the total.</summary>
    public bool Counts(int group, int? scope) =>
        scope is { } only ? group == only : List.Groups[group].InTotal || !List.HasTotal;

    /// <summary>The value of a group or of the total under another valuation, which differs only in the sets that <paramref name="touched"/> picks.</summary>
    public double Vary(Valuation other, Func<int[], bool>? touched = null, int? group = null)
    {
        var changed = new bool[joints.Length];
        var otherJoints = new Joint[joints.Length];
        for (var set = 0; set < joints.Length; set++)
        {
            if (changed[set] = touched?.Invoke(Reduced.Sets[set]) ?? true)
                otherJoints[set] = other.JointOf(Reduced.Sets[set], null, waived[set]);
        }
        var otherLogs = System.Buffers.ArrayPool<double>.Shared.Rent(logs.Length);
        for (var bucket = 0; bucket < logs.Length; bucket++)
        {
            otherLogs[bucket] = changed[Reduced.Buckets[bucket].Set]
                ? Reduced.LogSurvival(bucket, JointOfBucket(bucket, other, otherJoints).Factor)
                : logs[bucket];
        }
        var value = Sum(otherLogs, group, null);
        System.Buffers.ArrayPool<double>.Shared.Return(otherLogs);
        return value;
    }

    /// <summary>The upper bound over some buckets alone, as far as they count towards the total. They come in ascending order.</summary>
    public double ValueOfBuckets(IEnumerable<int> buckets) =>
        buckets
            .GroupBy(bucket => Reduced.Buckets[bucket].Cell)
            .Where(cell => Counts(Reduced.Cells[cell.Key].Group, null))
            .Sum(cell => Reduced.Cells[cell.Key].Frequency * -Numbers.ExpM1(cell.Sum(bucket => logs[bucket])));

    private Joint JointOfBucket(int index, Valuation valuation, Joint[] usual)
    {
        var bucket = Reduced.Buckets[index];
        var group = Reduced.Cells[bucket.Cell].Group;
        return exempting[group]
            ? valuation.JointOf(Reduced.Sets[bucket.Set], List.Groups[group].Name, waived[bucket.Set])
            : usual[bucket.Set];
    }

    private double Sum(double[] bucketLogs, int? scope, double[]? byGroup)
    {
        var (buckets, total) = (Reduced.Buckets, 0.0);
        for (var i = 0; i < buckets.Length; )
        {
            var (cell, log) = (buckets[i].Cell, 0.0);
            for (; i < buckets.Length && buckets[i].Cell == cell; i++)
                log += bucketLogs[i];
            var (group, frequency) = Reduced.Cells[cell];
            var value = frequency * Math.Abs(Numbers.ExpM1(log));
            if (byGroup is not null)
                byGroup[group] += value;
            if (Counts(group, scope))
                total += value;
        }
        return total;
    }
}
