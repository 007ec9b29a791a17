namespace Sparhawk.Domain.Cases;

/// <summary>Brings one analysis of a case to where its base's analysis of the same HFE stands.</summary>
/// <param name="settings">The case's own, as they will be.</param>
internal sealed class AnalysisFollower(BaseSnapshot from, string caseKey, CaseSettings settings)
{
    /// <summary>
    /// An analysis that was edited here keeps its worksheet, and takes only the base's signature. So a draft never
    /// decides what is in force on the signed basis.
    /// </summary>
    /// <param name="own">Null if the case has none yet.</param>
    public IEnumerable<CaseEvent> Follow(Analysis original, Analysis? own)
    {
        var followsContent = own is null || own.Untouched;
        var facts = followsContent ? ContentToReach(original, own) : [];

        var signature = from.SignatureOf(original);
        var isNews = own?.Inheritance is null || own.Inheritance.Signature?.Previous != signature?.Previous;
        if (isNews || facts.Count > 0)
            facts.Add(new AnalysisInherited(signature) { Contributors = followsContent ? original.Contributors : [] });

        return facts.Select(fact => new CaseEvent(original.Hfe, fact with { Origin = Origin.BaseCase }));
    }

    private List<AnalysisFact> ContentToReach(Analysis original, Analysis? own)
    {
        // A signed analysis keeps the settings that it was submitted under. Its copy must too, to have the same HEP.
        var hasOwnMethod = settings.Method() != from.Case.Settings.Method();
        var method = hasOwnMethod ? settings.Method() : original.Worksheet.Settings;

        List<AnalysisFact> facts = [];
        if (own is null)
        {
            facts.Add(Opening(original, method));
            own = Analysis.Evolve(state: null, facts[0]);
        }

        List<AnalysisFact> edits = [.. Reviewing.CatchUp(own, method)];
        if (original.Imported is { } receipt && !receipt.SaysTheSameAs(own.Imported))
            edits.Add(receipt);
        edits.AddRange(WorksheetChanges.FactsToReach(own.Worksheet, original.Worksheet));

        var isWithdrawn = own.Status == Status.Withdrawn;
        var mustBeWithdrawn = original.Status == Status.Withdrawn;
        if (isWithdrawn && mustBeWithdrawn)
            return facts;

        if (isWithdrawn)
            facts.Add(new Reopened(own.Revision + 1, Justification.Of("It was reopened in the base case.")));
        facts.AddRange(edits);
        if (mustBeWithdrawn)
            facts.Add(new Withdrawn(Justification.Of("It is withdrawn in the base case.")));
        return facts;
    }

    private AnalysisOpened Opening(Analysis original, MethodSettings method) =>
        new(
            Case: caseKey,
            Hfe: original.Hfe,
            Description: original.Worksheet.Description,
            Edition: original.Worksheet.Edition,
            Settings: method
        )
        {
            Contributors = original.Contributors,
        };
}
