namespace Sparhawk.Domain.CutSets;

/// <summary>
/// All of a quantification that is the same in every Monte Carlo trial, worked out once: which links apply to which
/// HFE in which set, and what each joint HEP adds to which cell. A <see cref="Batch"/> then only multiplies and adds.
/// </summary>
internal sealed class BatchPlan
{
    private const int Levels = (int)DependenceLevel.Complete + 1;

    private readonly Quantification results;
    private readonly ReducedList reduced;
    private readonly SetTable factorNumbers = new();
    private readonly Dictionary<int, int> cellNumbers = [];

    public BatchPlan(Quantification results, int? scope)
    {
        this.results = results;
        reduced = results.Reduced;
        for (var set = 0; set < reduced.Sets.Count; set++)
            PlanSet(set, scope);
        Factors = [.. factorNumbers.Sets.Select(FactorOf)];
    }

    public int Sources => results.Valuation.Heps.Length;

    /// <summary>The distinct factors of HFEs. A plant's sets have some 100,000 members, and 1,000 factors.</summary>
    public PlannedFactor[] Factors { get; }

    public List<PlannedJoint> Joints { get; } = [];

    /// <summary>The cells that count.</summary>
    public List<PlannedCell> Cells { get; } = [];

    private void PlanSet(int set, int? scope)
    {
        List<PlannedBucket> usual = [];
        foreach (ref readonly var series in reduced.SeriesOf(set))
        {
            var group = reduced.Index.Cells[series.Cell].Group;
            if (!results.Counts(group, scope))
                continue;

            if (reduced.Sets[set].Length == 0)
                PlanFixedPart(series);
            else if (results.Sums.Joints.IsExemptIn(set, group))
                PlanJoint(set, results.List.Groups[group].Name, [PlanBucket(series)]);
            else
                usual.Add(PlanBucket(series));
        }
        if (usual.Count > 0)
            PlanJoint(set, group: null, [.. usual]);
    }

    private void PlanFixedPart(in BucketSeries series)
    {
        var cell = NumberOfCell(series.Cell);
        Cells[cell] = Cells[cell] with { Fixed = Math.Abs(Numbers.ExpM1(series.LogSurvival(factor: 1))) };
    }

    private void PlanJoint(int set, string? group, PlannedBucket[] buckets)
    {
        var literals = reduced.Sets[set];
        var failed = literals.Where(literal => !Literal.IsSuccess(literal));
        var successes = literals.Where(Literal.IsSuccess);
        var joint = new PlannedJoint(
            Failed: [.. failed.Select(literal => NumberOfFactor(literal, literals, group))],
            Successes: [.. successes.Select(literal => NumberOfFactor(literal, [], group))],
            Floor: results.Sums.Joints.FloorOf(set),
            Buckets: buckets
        );
        Joints.Add(joint);
    }

    private PlannedBucket PlanBucket(in BucketSeries series) => new(NumberOfCell(series.Cell), series);

    private int NumberOfCell(int cell)
    {
        if (cellNumbers.TryAdd(cell, Cells.Count))
            Cells.Add(new PlannedCell(reduced.Cells[cell].Frequency, Fixed: 0));
        return cellNumbers[cell];
    }

    /// <summary>
    /// A factor is the largest of some HEPs, each at a level of dependence. Each is coded as one number, so that a set
    /// of numbers names the factor. The empty set names a pinned one.
    /// </summary>
    private int NumberOfFactor(int literal, int[] set, string? group)
    {
        var term = results.Valuation.Terms[Literal.Index(literal)];
        if (results.Valuation.PinnedValueOf(term) is not null)
            return factorNumbers.IndexOf([]);

        List<int> codes = [term.Source * Levels];
        foreach (var link in term.Links)
        {
            var code = (link.Source * Levels) + (int)link.Level;
            if (code != codes[0] && link.AppliesTo(set, group) && !codes.Contains(code))
                codes.Add(code);
        }
        return factorNumbers.IndexOf(codes.ToArray());
    }

    private PlannedFactor FactorOf(int[] codes)
    {
        if (codes.Length == 0)
            return new PlannedFactor(Least: results.Valuation.Pinned!.Value.Value, Candidates: []);
        return new PlannedFactor(
            Least: 0,
            [.. codes.Select(code => (code / Levels, (DependenceLevel)(code % Levels)))]
        );
    }
}

/// <summary>The largest of <see cref="Least"/> and each source's conditional HEP at its level.</summary>
internal sealed record PlannedFactor(double Least, (int Source, DependenceLevel Level)[] Candidates);

/// <summary>A set's HFEs as factors, and the buckets that take their product.</summary>
internal sealed record PlannedJoint(int[] Failed, int[] Successes, double Floor, PlannedBucket[] Buckets);

internal readonly struct PlannedBucket(int cell, BucketSeries series)
{
    /// <summary>Its place among the plan's cells.</summary>
    public readonly int Cell = cell;

    public readonly BucketSeries Series = series;
}

/// <param name="Fixed">The upper bound over the cell's cut sets that hold no HFE.</param>
internal readonly record struct PlannedCell(double Frequency, double Fixed);
