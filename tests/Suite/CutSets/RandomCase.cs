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
            imported[name] = DrawProbability();
        imported["IE0"] = 2.5;
        imported["IE1"] = 0.01;

        var drawn = Enumerable.Range(0, random.Next(1, 120)).Select(_ => DrawCutSet());
        CutSets = [.. drawn.DistinctBy(row => $"{row.Group} {string.Join(' ', row.Events.Order())}")];

        var settings = new CaseSettings().With(new(JointFloor: random.Pick([0, 1e-5, 1e-3])));
        var eventRows = imported.Select(pair => $"{pair.Key},{pair.Value},{pair.Key.StartsWith("IE")}\n");
        var cutSetRows = CutSets.Select(row => $"{row.Group},{string.Join(" * ", row.Events)}\n");
        Model = Samples.Read(
            settings,
            Samples.Utf8("events.csv", "name,probability,initiator\n" + string.Concat(eventRows)),
            Samples.Utf8("list.csv", "group,events\n" + string.Concat(cutSetRows))
        );
    }

    public List<(string Group, string[] Events)> CutSets { get; }

    public FileAudit Model { get; private set; }

    private CaseView View => Model.View;

    /// <summary>For the plain quantifier: HEPs that stand in for the HFEs' own, as Monte Carlo's draws do.</summary>
    public Dictionary<string, double> Drawn { get; } = [];

    /// <summary>For the plain quantifier: a complete dependence on top of those that are assessed.</summary>
    public (string Later, string Predecessor)? Complete { get; set; }

    /// <returns>The HFE whose analysis changed, or null if the case itself did.</returns>
    public HfeName? Edit()
    {
        var index = random.Next(Hfes.Length);
        var hfe = HfeName.Of(Hfes[index]);
        var analysis = View.Analyses.GetValueOrDefault(hfe);
        var psf = random.Pick(Edition.Current.Psfs);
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
            (_, < 8) when index > 0 => [DrawDependenceOn(HfeName.Of(Hfes[random.Next(index)]))],
            (_, 8) => [new Withdrawn(Sheets.Why)],
            (_, 9) when failed.Length > 1 => DrawWaiver(failed),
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
        return facts[0] is CaseFact ? null : hfe;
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
            var (sheet, hep) = InForce(name);
            return (sheet, Drawn.GetValueOrDefault(name, hep));
        }

        (Worksheet? Sheet, double Hep) InForce(string name)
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
        var factors = new List<double>();
        foreach (var name in failed)
        {
            var (sheet, ownHep) = Own(name);
            var links = (sheet?.Dependences ?? []).Where(link =>
                failed.Contains(link.Predecessor.Value) && !link.ExemptSequences.Contains(cutSet.Group)
            );
            var strongest = links.Select(link => (int)link.Level).DefaultIfEmpty(0).Max();
            double[] byLevel = [ownHep, (1 + (19 * ownHep)) / 20, (1 + (6 * ownHep)) / 7, (1 + ownHep) / 2, 1];
            var isCertain = name == Complete?.Later && failed.Contains(Complete.Value.Predecessor);
            factors.Add(isCertain ? 1 : byLevel[strongest]);
        }

        var joint = factors.Aggregate(1.0, (product, factor) => product * factor);
        var waived = View.Case.Waivers.Any(waiver =>
            waiver.AcceptedBy is not null && waiver.Hfes.Select(hfe => hfe.Value).Order().SequenceEqual(failed.Order())
        );
        if (failed.Count > 1 && basis != Basis.Imported && !waived)
            joint = Math.Max(joint, Math.Min(View.Case.Settings.JointFloor, factors.Min()));

        var rest = cutSet
            .Events[..^1]
            .Except(failed)
            .Aggregate(1.0, (product, name) => product * (name[0] == '/' ? 1 - Own(name[1..]).Hep : imported[name]));
        return (failed.Count == 0 ? null : joint, joint * rest, cutSet.Events[^1]);
    }

    public double SlowValue((string Group, string[] Events) cutSet, Basis basis)
    {
        var (_, probability, initiator) = Slowly(cutSet, basis);
        return probability * imported[initiator];
    }

    public double SlowTotal(Basis basis, string? group = null, (string, double)? pinned = null) =>
        SlowBound(CutSets.Where(row => group is null || row.Group == group), basis, pinned);

    // P(A or B) = P(A) + P(B) × (1 − P(A)), which keeps small terms without any logarithm.
    public double SlowBound(
        IEnumerable<(string Group, string[] Events)> cutSets,
        Basis basis,
        (string, double)? pinned = null
    ) =>
        cutSets
            .GroupBy(row => (row.Group, Initiator: row.Events[^1]))
            .Sum(cell =>
                imported[cell.Key.Initiator]
                * cell.Aggregate(0.0, (any, row) => any + (Slowly(row, basis, pinned).Probability * (1 - any)))
            );

    /// <summary>The cut sets in which just these HFEs fail.</summary>
    public List<(string Group, string[] Events)> CutSetsOf(IEnumerable<HfeName> combination)
    {
        var names = combination.Select(hfe => hfe.Value).ToHashSet();
        return CutSets.FindAll(row => names.SetEquals(row.Events.Intersect(Hfes)));
    }

    private double DrawProbability() =>
        random.Next(12) switch
        {
            0 => 1,
            1 => 0,
            _ => Math.Round(Math.Pow(10, -4 * random.NextDouble()), 6),
        };

    private (string Group, string[] Events) DrawCutSet()
    {
        var group = $"T:{random.Next(4)}";
        var size = random.Next(1, 7);
        var initiator = $"IE{random.Next(2)}";

        // The last two names are the initiators.
        var chosen = imported.Keys.SkipLast(2).OrderBy(_ => random.Next()).Take(size);
        var events = chosen.Select(name => random.Next(8) == 0 ? $"/{name}" : name);
        return (group, events.Append(initiator).ToArray());
    }

    private DependenceAssessed DrawDependenceOn(HfeName predecessor)
    {
        var level = random.Pick(Enum.GetValues<DependenceLevel>());
        return new DependenceAssessed(predecessor, level, null, Sheets.Why)
        {
            ExemptSequences = random.Next(3) == 0 ? [$"T:{random.Next(4)}"] : [],
        };
    }

    private Fact[] DrawWaiver(ImmutableArray<HfeName> failed)
    {
        var id = Combination.IdOf(failed);
        var requested = new JointWaiverRequested(id, failed, Sheets.Why);
        var isAccepted = random.Next(3) > 0;
        return isAccepted ? [requested, new JointWaiverAccepted(id, failed, Sheets.Why)] : [requested];
    }
}
