namespace Sparhawk.Tests.Suite.CutSets;

/// <summary>A random list and random analyses of its HFEs, with a quantifier that is slow and plainly right.</summary>
internal sealed class RandomCase
{
    private static readonly string[] Hfes = [.. Enumerable.Range(0, 7).Select(i => $"OP-XHE-{i}")];

    private readonly Random random;
    private readonly Dictionary<string, double> imported = [];

    public RandomCase(int seed)
    {
        random = new(seed);
        foreach (var name in Hfes.Concat(Enumerable.Range(0, 10).Select(i => $"HW{i}")))
            imported[name] = random.Next(12) switch
            {
                0 => 1,
                1 => 0,
                _ => Math.Round(Math.Pow(10, -4 * random.NextDouble()), 6),
            };
        (imported["IE0"], imported["IE1"]) = (2.5, 0.01);
        CutSets =
        [
            .. Enumerable
                .Range(0, random.Next(1, 120))
                .Select(_ =>
                    (
                        Group: $"T:{random.Next(4)}",
                        Events: imported
                            .Keys.SkipLast(2)
                            .OrderBy(_ => random.Next())
                            .Take(random.Next(1, 7))
                            .Select(name => random.Next(8) == 0 ? $"/{name}" : name)
                            .Append($"IE{random.Next(2)}")
                            .ToArray()
                    )
                )
                .DistinctBy(row => $"{row.Group} {string.Join(' ', row.Events.Order())}"),
        ];
        Model = Samples.Read(
            new CaseSettings().With(new(JointFloor: random.Pick([0, 1e-5, 1e-3]))),
            Samples.Utf8(
                "events.csv",
                "name,probability,initiator\n"
                    + string.Concat(imported.Select(pair => $"{pair.Key},{pair.Value},{pair.Key.StartsWith("IE")}\n"))
            ),
            Samples.Utf8(
                "list.csv",
                "group,events\n"
                    + string.Concat(CutSets.Select(row => $"{row.Group},{string.Join(" * ", row.Events)}\n"))
            )
        );
    }

    public List<(string Group, string[] Events)> CutSets { get; }

    public FileAudit Model { get; private set; }

    private CaseView View => Model.View;

    public void Edit()
    {
        var index = random.Next(Hfes.Length);
        var hfe = HfeName.Of(Hfes[index]);
        var (analysis, psf) = (View.Analyses.GetValueOrDefault(hfe), random.Pick(Edition.Current.Psfs));
        ImmutableArray<HfeName> failed =
        [
            .. random.Pick(CutSets).Events.Intersect(Hfes).Select(name => HfeName.Of(name)),
        ];
        Fact[] facts = (analysis, random.Next(12)) switch
        {
            (null, _) => [new AnalysisOpened("audit", hfe, "", SparH2005.Id, new())],
            ({ Hep: null }, _) => [new Categorized([Part.Action], Mode.AtPower, SparH2005.Id)],
            ({ Status: not Status.Draft }, _) => [new Reopened(analysis.Revision + 1, Sheets.Why)],
            (_, < 3) => [new PsfRated(Part.Action, psf.Id, random.Pick(psf.LevelsFor(Part.Action)).Id)],
            // Only on a lower number, so that there is no cycle.
            (_, < 8) when index > 0 =>
            [
                new DependenceAssessed(
                    HfeName.Of(Hfes[random.Next(index)]),
                    random.Pick(Enum.GetValues<DependenceLevel>()),
                    null,
                    Sheets.Why
                )
                {
                    ExemptSequences = random.Next(3) == 0 ? [$"T:{random.Next(4)}"] : [],
                },
            ],
            (_, 8) => [new Withdrawn(Sheets.Why)],
            (_, 9) when failed.Length > 1 =>
            [
                new JointWaiverRequested(Combination.IdOf(failed), failed, Sheets.Why),
                .. random.Next(3) > 0
                    ? [new JointWaiverAccepted(Combination.IdOf(failed), failed, Sheets.Why)]
                    : Array.Empty<Fact>(),
            ],
            _ =>
            [
                new Submitted(),
                new Reviewed(Sheets.Why),
                new SignedOff(analysis.Revision, Sheets.Why, Probability.Of(analysis.Hep!.Value)),
            ],
        };
        Model = Model with
        {
            View = View.After(facts.Select(fact => new CaseEvent(fact is CaseFact ? null : hfe, fact))),
        };
    }

    /// <summary>Straight from the method's text, one cut set at a time.</summary>
    public (double? Joint, double Probability, string Initiator) Slowly(
        (string Group, string[] Events) cutSet,
        Basis basis,
        (string Hfe, double Value)? pinned = null
    )
    {
        (Worksheet? Sheet, double Hep) Own(string name)
        {
            var analysis = View.Analyses.GetValueOrDefault(HfeName.Of(name));
            if (name == pinned?.Hfe)
                return (null, pinned.Value.Value);
            if (basis == Basis.Working && analysis is { Hep: { } hep } && analysis.Status != Status.Withdrawn)
                return (analysis.Worksheet, hep);
            return basis == Basis.Signed && analysis?.Signed is { } signed
                ? (signed.Worksheet, signed.Hep)
                : (null, imported[name]);
        }

        var failed = cutSet.Events.Intersect(Hfes).ToList();
        var factors = failed
            .Select(Own)
            .Select(own =>
            {
                var levels = (own.Sheet?.Dependences ?? [])
                    .Where(link =>
                        failed.Contains(link.Predecessor.Value) && !link.ExemptSequences.Contains(cutSet.Group)
                    )
                    .Select(link => (int)link.Level);
                return new[] { own.Hep, (1 + (19 * own.Hep)) / 20, (1 + (6 * own.Hep)) / 7, (1 + own.Hep) / 2, 1 }[
                    levels.DefaultIfEmpty(0).Max()
                ];
            })
            .ToList();
        var joint = factors.Aggregate(1.0, (a, b) => a * b);
        var waived = View.Case.Waivers.Any(waiver =>
            waiver.AcceptedBy is not null && waiver.Hfes.Select(h => h.Value).Order().SequenceEqual(failed.Order())
        );
        if (failed.Count > 1 && basis != Basis.Imported && !waived)
            joint = Math.Max(joint, Math.Min(View.Case.Settings.JointFloor, factors.Min()));
        var rest = cutSet
            .Events[..^1]
            .Except(failed)
            .Aggregate(1.0, (product, name) => product * (name[0] == '/' ? 1 - Own(name[1..]).Hep : imported[name]));
        return (failed.Count == 0 ? null : joint, joint * rest, cutSet.Events[^1]);
    }

    public double SlowValue((string Group, string[] Events) cutSet, Basis basis) =>
        Slowly(cutSet, basis) is var (_, p, initiator) ? p * imported[initiator] : 0;

    // P(A or B) = P(A) + P(B) × (1 − P(A)), which keeps small terms without any logarithm.
    public double SlowTotal(Basis basis, string? group = null, (string, double)? pinned = null) =>
        CutSets
            .Where(row => group is null || row.Group == group)
            .GroupBy(row => (row.Group, Initiator: row.Events[^1]))
            .Sum(cell =>
                imported[cell.Key.Initiator]
                * cell.Aggregate(0.0, (any, row) => any + (Slowly(row, basis, pinned).Probability * (1 - any)))
            );
}
