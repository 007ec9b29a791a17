namespace Sparhawk.Application.CutSets;

/// <summary>
/// A change of value. <see cref="Present"/> is false from when a revision of the list drops what is followed.
/// </summary>
public sealed record ValuePoint(
    DateTime At,
    string By,
    string Type,
    string Cause,
    HfeName? Hfe,
    string? Justification,
    double? JointHep,
    double Value,
    bool Present
);

public sealed record SignOffMark(
    DateTime At,
    string By,
    HfeName Hfe,
    int Revision,
    double Hep,
    double? JointHep,
    double Value
);

/// <summary>What a history follows: at most one of these, or the total.</summary>
internal sealed record Subject(string? CutSet, string? Combination, string? Group)
{
    public static Subject Of(string? cutSet, string? combination, string? group) =>
        new[] { cutSet, combination, group }.Count(name => !string.IsNullOrWhiteSpace(name)) > 1
            ? throw new BadInputException("group", "name only one of cutSet, combination and group.")
            : new(
                Text.Optional(cutSet, "cutSet"),
                Text.Optional(combination, "combination"),
                Text.Optional(group, "group")
            );
}

/// <summary>
/// Replays a case and requantifies after each thing that was done. Nothing is stored for each cut set or edit.
/// </summary>
internal sealed class ValueHistory(ICaseStore store, IModelStore models)
{
    private sealed record Reading(double? JointHep, double Value, IReadOnlyCollection<HfeName> Hfes, string Name);

    public async Task<(string Name, List<ValuePoint> Points, List<SignOffMark> SignOffs)> ReplayAsync(
        IListQuery query,
        Subject subject,
        CancellationToken cancel
    )
    {
        var basis = Quantifier.BasisOf(query.Basis);
        var timeline = await store.TimelineAsync(query.Case, query.AsOf, cancel);
        timeline.Now.Case.RequireList(query.List, CaseStoreExtensions.Then(query.AsOf));
        var (points, signOffs, name) = (new List<ValuePoint>(), new List<SignOffMark>(), "");
        (ReducedList? reduced, Valuation? valuation, Reading? reading) = (null, null, null);
        var analysed = new HashSet<HfeName>();

        foreach (var (cause, view) in timeline.Moments())
        {
            cancel.ThrowIfCancellationRequested();
            if (view.Case.FindList(query.List) is not { } list)
                continue;
            var (hfe, fact) = cause.Event;
            // Only these can change which events are HFEs, or the list itself.
            if (fact is CaseFact || (fact is not PsfRated && !analysed.SetEquals(view.On(basis).Analyses.Keys)))
                (reduced, valuation, analysed) = (
                    await ReduceAsync(list, view, basis, subject, cancel),
                    null,
                    [.. view.On(basis).Analyses.Keys]
                );
            var next = reduced is null ? null : Valuation.Of(reduced.Hfes, view, basis);
            if (next is null)
                reading = null;
            else if (valuation is null || !next.SameAs(valuation))
                reading = Read(new(reduced!, next), subject);
            (valuation, name) = (next, reading?.Name ?? name);

            var spelled = hfe is null ? null : view.Analyses[hfe].Hfe;
            if (Differs(points.LastOrDefault(), reading))
                points.Add(
                    new(
                        fact.At,
                        fact.By,
                        fact.TypeName(),
                        fact.Describe(),
                        spelled,
                        fact.Why(),
                        reading?.JointHep,
                        reading?.Value ?? 0,
                        reading is not null
                    )
                );
            if (fact is SignedOff signed && reading?.Hfes.Contains(hfe) == true)
                signOffs.Add(
                    new(fact.At, fact.By, spelled!, signed.Revision, signed.Hep, reading.JointHep, reading.Value)
                );
        }
        return points.Count > 0 ? (name, points, signOffs)
            : subject == new Subject(null, null, null)
                ? throw new RuleException(
                    "no-total",
                    "This list's groups cannot be added, so name one of them as 'group'."
                )
            : throw new NotFoundException(
                $"such {(subject.CutSet is not null ? "cut set" : subject.Combination is not null ? "combination" : "group")} in any revision of this list"
            );
    }

    private static bool Differs(ValuePoint? last, Reading? now)
    {
        static bool Apart(double a, double b) => Math.Abs(a - b) > 1e-12 * Math.Max(a, b);

        if (last is null || now is null)
            return (last?.Present ?? false) != (now is not null);
        return !last.Present || Apart(last.Value, now.Value) || Apart(last.JointHep ?? 1, now.JointHep ?? 1);
    }

    private static Reading? Read(Quantification results, Subject subject)
    {
        var terms = results.Valuation.Terms;
        HashSet<HfeName> Behind(IEnumerable<Term> some) =>
            [.. some.SelectMany(term => new[] { term.Name, term.Subject })];

        if (subject.Combination is not null)
        {
            return Combination.All(results, results.Valuation, subject.Combination) is [var found]
                ? new(
                    found.JointHep,
                    found.Value,
                    Behind(terms.Where(term => found.Hfes.Contains(term.Name))),
                    string.Join(" * ", found.Hfes)
                )
                : null;
        }
        var group = subject.Group is null ? null : results.List.FindGroup(subject.Group);
        if (subject.Group is not null && group is null)
            return null;
        var involved = Behind(
            results
                .Reduced.Buckets.Where(bucket => results.Counts(results.Reduced.Cells[bucket.Cell].Group, group))
                .Select(bucket => bucket.Set)
                .Distinct()
                .SelectMany(set => results.Reduced.Sets[set])
                .Distinct()
                .Select(literal => terms[Literal.Index(literal)])
        );
        if (subject.CutSet is null)
            return results.ValueOf(group) is { } value
                ? new(null, value, involved, group is { } index ? results.List.Groups[index].Name : "Total")
                : null;
        var cutSet = new CutSetRanking(results, CutSetFilter.None).From(0).Single();
        return new(cutSet.JointHep, cutSet.Value, involved, $"{cutSet.Group}: {string.Join(" * ", cutSet.Events)}");
    }

    private async Task<ReducedList?> ReduceAsync(
        ListRevision revision,
        CaseView view,
        Basis basis,
        Subject subject,
        CancellationToken cancel
    )
    {
        if (subject.CutSet is null)
            return await models.ReduceAsync(revision, view, basis, cancel);
        var (list, values) = await models.ListAsync(revision, cancel);
        return list.FindCutSet(subject.CutSet) is { } index
            ? new(new(list.Only(index), values), ReducedList.HfesOf(values, view, basis))
            : null;
    }
}
