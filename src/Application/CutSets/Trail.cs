namespace Sparhawk.Application.CutSets;

/// <summary>
/// A history as far as it has been worked out. It only grows, so a longer one shares a shorter one's items.
/// </summary>
/// <param name="End">The number of the case's moments that it covers.</param>
/// <param name="LastHash">That of the last of those moments, which stands for every event before it.</param>
/// <param name="Names">What was followed, as each revision of the list spelled it.</param>
internal sealed record Trail(
    int End,
    string LastHash,
    ImmutableList<ValuePoint> Points,
    ImmutableList<SignOffMark> SignOffs,
    ImmutableList<(DateTime Since, string Name)> Names
)
{
    private const long BytesPerItem = 400;

    // Values that differ by less than this share are the same value, rounded in two ways.
    private const double Rounding = 1e-12;

    public static Trail Empty { get; } = new(End: 0, LastHash: "", Points: [], SignOffs: [], Names: []);

    public string Name => Names.IsEmpty ? "" : Names[^1].Name;

    public long Bytes =>
        BytesPerItem * (1 + Points.Sum(point => 1 + point.Changes.Length) + SignOffs.Count + Names.Count);

    /// <summary>Whether it was worked out from these very events.</summary>
    public bool IsOf(ImmutableList<Moment> moments) => End <= moments.Count && moments[End - 1].Cause.Hash == LastHash;

    /// <summary>Adds what a moment did to what is followed, which the walk has just read.</summary>
    public Trail After(ImmutableList<Moment> moments, int index, HistoryWalk walk)
    {
        var moment = moments[index];
        var (hfe, fact) = moment.Cause.Event;
        var trail = this;
        if (walk.Name is not null && walk.Name != Name)
            trail = trail with { Names = Names.Add((fact.At, walk.Name)) };
        if (HasMoved(walk.Reading))
        {
            var point = PointOf(moment, walk.Reading);
            if (walk.Basis == Basis.Signed)
                point = SignOffStep.Explain(point, moments, index);
            trail = trail with { Points = Points.Add(point) };
        }
        if (fact is SignedOff signOff && walk.Involves(hfe!))
            trail = trail with { SignOffs = SignOffs.Add(MarkOf(moment, signOff, walk.Reading!.Value)) };
        return trail;
    }

    /// <summary>The items up to a time. The result is for reading only, and cannot be extended.</summary>
    public Trail Until(DateTime last) =>
        Empty with
        {
            Points = Points.RemoveAll(point => point.At > last),
            SignOffs = SignOffs.RemoveAll(mark => mark.At > last),
            Names = Names.RemoveAll(name => name.Since > last),
        };

    private static bool AreApart(double a, double b) => Math.Abs(a - b) > Rounding * Math.Max(a, b);

    private static HfeName? SpelledByItsAnalysis(Moment moment) =>
        moment.Cause.Event.Hfe is { } hfe ? moment.View.Analyses[hfe].Hfe : null;

    private static ValuePoint PointOf(Moment moment, Reading? reading)
    {
        var fact = moment.Cause.Event.Fact;
        return new ValuePoint(
            At: fact.At,
            By: fact.By,
            Type: fact.TypeName(),
            Cause: fact.Describe(),
            Hfe: SpelledByItsAnalysis(moment),
            Justification: fact.Why(),
            JointHep: reading?.JointHep,
            Value: reading?.Value ?? 0,
            Present: reading is not null
        );
    }

    private static SignOffMark MarkOf(Moment moment, SignedOff signOff, Reading reading) =>
        new(
            At: signOff.At,
            By: signOff.By,
            Hfe: SpelledByItsAnalysis(moment)!,
            Revision: signOff.Revision,
            Hep: signOff.Hep,
            JointHep: reading.JointHep,
            Value: reading.Value
        );

    private bool HasMoved(Reading? reading)
    {
        var last = Points.IsEmpty ? null : Points[^1];
        if (last?.Present != true)
            return reading is not null;
        if (reading is not { } now)
            return true;
        return AreApart(last.Value, now.Value) || AreApart(last.JointHep ?? 1, now.JointHep ?? 1);
    }
}
