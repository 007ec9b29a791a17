namespace Sparhawk.Domain.Cases;

public enum Basis
{
    Imported,
    Working,
    Signed,
}

/// <summary>An event bound for a case: for the stream of the named analysis, or for the case's own.</summary>
public sealed record CaseEvent(HfeName? Hfe, Fact Fact);

/// <summary>A case and all its analyses at one moment.</summary>
public sealed record CaseView(Case Case, ImmutableDictionary<HfeName, Analysis> Analyses)
{
    public static CaseView Evolve(CaseView? view, CaseEvent next) =>
        (next.Fact, view) switch
        {
            (CaseFact fact, _) => new(Case.Evolve(view?.Case, fact), view?.Analyses ?? []),
            (AnalysisFact fact, not null) when next.Hfe is { } hfe => view.With(
                Analysis.Evolve(view.Analyses.GetValueOrDefault(hfe), fact)
            ),
            _ => throw new DamagedRecordException($"The event {next.Fact.TypeName()} is out of place in this case."),
        };

    public CaseView After(IEnumerable<CaseEvent> events) => events.Aggregate(this, Evolve);

    public CaseView With(Analysis analysis) => this with { Analyses = Analyses.SetItem(analysis.Hfe, analysis) };

    public IEnumerable<Analysis> Active() =>
        Analyses.Values.Where(analysis => analysis.Status != Status.Withdrawn).OrderBy(analysis => analysis.Hfe);

    /// <summary>The worksheet and HEP that count on a basis, or null where the imported value stands.</summary>
    public (Worksheet Worksheet, double Hep)? InForce(HfeName hfe, Basis basis) =>
        (basis, Analyses.GetValueOrDefault(hfe)) switch
        {
            (Basis.Working, { Status: not Status.Withdrawn, Hep: { } hep } analysis) => (analysis.Worksheet, hep),
            (Basis.Signed, { Signed: { } signed }) => (signed.Worksheet, signed.Hep),
            _ => null,
        };

    /// <summary>
    /// Without the analyses that do not make their event an HFE on this basis: withdrawn ones, and on the signed basis unsigned
    /// ones. Otherwise an empty draft could bring the joint floor into a signed total. A predecessor stays, or its link would be lost.
    /// </summary>
    public CaseView On(Basis basis)
    {
        var predecessors = Analyses
            .Keys.SelectMany(hfe => InForce(hfe, basis)?.Worksheet.Dependences ?? [])
            .Select(link => link.Predecessor);
        var idle = Analyses
            .Values.Where(a => basis == Basis.Signed ? a.Signed is null : a.Status == Status.Withdrawn)
            .Select(a => a.Hfe);
        return this with { Analyses = Analyses.RemoveRange(idle.Except(predecessors)) };
    }

    /// <summary>The HFE that a basic event is, by its name or its label, or null for hardware.</summary>
    public HfeName? HfeOf(BasicEvent basicEvent)
    {
        var (name, label) = (HfeName.TryOf(basicEvent.Name), HfeName.TryOf(basicEvent.Label));
        if (Analysed(name) is { } byName)
            return byName;
        if (Analysed(label) is { } byLabel)
            return byLabel;
        var settings = Case.Settings;
        if (settings.Excludes(basicEvent.Name) || settings.Excludes(basicEvent.Label))
            return null;
        if (settings.Includes(basicEvent.Name))
            return name;
        if (settings.Includes(basicEvent.Label))
            return label ?? name;
        return Case.Substitutions.Any(rule => rule.StandIn == name && Analysed(rule.Replaced) is not null)
            ? name
            : null;
    }

    /// <summary>The events that start a case as a copy of this one. The copies are drafts: a signature belongs to its case.</summary>
    public IEnumerable<CaseEvent> CopyInto(CaseOpened opened, long sequence)
    {
        yield return new(null, opened);
        foreach (var analysis in Active())
        {
            var sheet = analysis.Worksheet;
            var start = new AnalysisOpened(
                opened.Key,
                analysis.Hfe,
                sheet.Description,
                sheet.Edition,
                opened.Settings.Method()
            )
            {
                Contributors = analysis.Contributors,
            };
            AnalysisFact?[] facts =
            [
                start,
                analysis.Imported,
                .. WorksheetChanges.FactsToReach(new Worksheet().Apply(start), sheet),
            ];
            foreach (var fact in facts.OfType<AnalysisFact>())
                yield return new(analysis.Hfe, fact with { Origin = Origin.BaseCase });
        }
        yield return new(
            null,
            new BaseCopied(
                Case.Key,
                sequence,
                Case.Files,
                Case.Catalog,
                Case.Substitutions,
                [.. Case.Lists.Select(list => list with { Revision = 1 })]
            )
        );
    }

    private HfeName? Analysed(HfeName? name) =>
        name is not null && Analyses.TryGetValue(name, out var analysis) ? analysis.Hfe : null;
}
