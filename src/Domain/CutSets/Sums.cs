namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Every step from a list's joint HEPs to its cells' values, kept so that a change redoes only the steps that it
/// touches. A touched cell is added up afresh from its buckets, never adjusted by a difference. So after any number of
/// changes the sums equal, to the last bit, those of a new quantification.
/// </summary>
internal sealed class Sums
{
    private readonly ListIndex index;
    private readonly double[] setFactors;
    private readonly double[] bucketLogs;
    private readonly double[] cellLogs;
    private readonly double[] cellValues;
    private readonly TouchedCells touched;

    public Sums(ReducedList reduced, Joints joints)
    {
        Reduced = reduced;
        Joints = joints;
        index = reduced.Index;
        touched = new TouchedCells(index.Cells.Length);

        setFactors = new double[index.Sets.Length];
        bucketLogs = new double[reduced.Buckets.Length];
        for (var set = 0; set < setFactors.Length; set++)
            SetFactor(set, joints.Of(set).Factor);

        cellLogs = new double[index.Cells.Length];
        cellValues = new double[index.Cells.Length];
        for (var cell = 0; cell < cellLogs.Length; cell++)
            AddUp(cell);
        touched.Clear();
    }

    private Sums(Sums earlier, Joints joints)
    {
        Reduced = earlier.Reduced;
        Joints = joints;
        index = earlier.index;
        touched = new TouchedCells(index.Cells.Length);
        setFactors = [.. earlier.setFactors];
        bucketLogs = [.. earlier.bucketLogs];
        cellLogs = [.. earlier.cellLogs];
        cellValues = [.. earlier.cellValues];
    }

    public ReducedList Reduced { get; }

    public Joints Joints { get; }

    /// <summary>Each set's joint HEP times its successes, in a group that is exempt from nothing.</summary>
    public ReadOnlySpan<double> SetFactors => setFactors;

    /// <summary>ln Π(1 − p) over the cut sets of each bucket.</summary>
    public ReadOnlySpan<double> BucketLogs => bucketLogs;

    /// <summary>ln Π(1 − p) over the cut sets of each cell.</summary>
    public ReadOnlySpan<double> CellLogs => cellLogs;

    public ReadOnlySpan<double> CellValues => cellValues;

    public static double Add(ReadOnlySpan<double> logs)
    {
        var sum = 0.0;
        foreach (var log in logs)
            sum += log;
        return sum;
    }

    /// <summary>The minimal cut set upper bound, 1 − Π(1 − p), times the initiator's frequency.</summary>
    public static double ValueOf(Cell cell, double log) => cell.Frequency * Math.Abs(Numbers.ExpM1(log));

    /// <summary>The sums under other joint HEPs. These stay as they are.</summary>
    public Sums Under(Joints other)
    {
        if (!other.HasSameFloorsAs(Joints))
            return new Sums(Reduced, other);

        var terms = Enumerable.Range(0, other.Factors.Count);
        var changed = terms.Where(term => !other.Factors[term].SameAs(Joints.Factors[term])).ToList();
        if (changed.Count == 0)
            return this;

        // A set is redone for each changed HFE that it holds, so when many change, one pass over all is less work.
        var visits = changed.Sum(term => (long)index.SetsOfHfe[term].Length);
        if (visits > setFactors.Length)
            return new Sums(Reduced, other);

        var next = new Sums(this, other);
        foreach (var term in changed)
            next.Redo(term, Joints.Factors[term]);
        return next;
    }

    /// <summary>Changes these sums themselves, so only their one owner may call it.</summary>
    public void Change(int term, TermFactor factor)
    {
        var before = Joints.Factors[term];
        if (factor.SameAs(before))
            return;

        Joints.Set(term, factor);
        Redo(term, before);
    }

    public int GroupOfBucket(int bucket) => index.Cells[Reduced.Buckets[bucket].Cell].Group;

    public Joint JointOfBucket(int bucket) => Joints.Of(Reduced.Buckets[bucket].Set, GroupOfBucket(bucket));

    public double FactorOfBucket(int bucket)
    {
        var set = Reduced.Buckets[bucket].Set;
        return Joints.IsExemptIn(set, GroupOfBucket(bucket)) ? JointOfBucket(bucket).Factor : setFactors[set];
    }

    /// <param name="place">The cut set's place in <see cref="ReducedList.Order"/>.</param>
    public double ValueOfCutSet(int bucket, int place)
    {
        var probability = Math.Min(1, FactorOfBucket(bucket) * Reduced.Weights[place]);
        return probability * index.Cells[Reduced.Buckets[bucket].Cell].Frequency;
    }

    /// <summary>The value of one group or, with none named, of all that count.</summary>
    public double ValueOf(int? scope)
    {
        var list = Reduced.Source.List;
        var total = 0.0;
        for (var cell = 0; cell < cellValues.Length; cell++)
        {
            if (list.Counts(index.Cells[cell].Group, scope))
                total += cellValues[cell];
        }
        return total;
    }

    private void Redo(int term, TermFactor before)
    {
        foreach (var set in index.SetsOfHfe[term])
        {
            var factor = Joints.Of(set).Factor;
            var mayDifferByGroup = before.HasExemptions || Joints.HasExemptions(set);
            if (factor != setFactors[set] || mayDifferByGroup)
                SetFactor(set, factor);
        }

        foreach (var cell in touched.Cells)
            AddUp(cell);
        touched.Clear();
    }

    private void SetFactor(int set, double factor)
    {
        setFactors[set] = factor;
        var hasExemptions = Joints.HasExemptions(set);
        foreach (ref readonly var series in Reduced.SeriesOf(set))
        {
            bucketLogs[series.Bucket] = series.LogSurvival(hasExemptions ? FactorOfBucket(series.Bucket) : factor);
            touched.Add(series.Cell);
        }
    }

    private void AddUp(int cell)
    {
        cellLogs[cell] = Add(bucketLogs.AsSpan(index.BucketsOfCell(cell)));
        cellValues[cell] = ValueOf(index.Cells[cell], cellLogs[cell]);
    }
}
