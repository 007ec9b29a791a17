namespace Sparhawk.Domain.Records;

/// <summary>What must hold of a sign-off or an approval. The first thing wrong is a damaged record.</summary>
internal static class SignatureChecks
{
    // A signed HEP may differ from the recomputed one by this share of it.
    private const double HepTolerance = 1e-9;

    public static Seal CheckSeal(ChainedEvent stored, SignedOff signOff, List<ChainedEvent> stream)
    {
        var signed = signOff.Seal ?? throw new DamagedRecordException("it has no seal.");
        if (signed.ContentHash != ChainedEvent.ContentHash(stream))
            throw new DamagedRecordException("the analysis is not the one that was signed.");

        var seal = signed.AsSeal();
        if (!seal.Covers(SignOffSeal.Message(stored, signed.ContentHash)))
            throw new DamagedRecordException("its seal does not match it, or was made for another place in the chain.");
        return seal;
    }

    public static void CheckSignOff(SignedOff signOff, Analysis analysis)
    {
        if (analysis.Status != Status.Reviewed)
            throw new DamagedRecordException("it signs an analysis that was not reviewed.");
        if (analysis.Contributors.Contains(signOff.By) || analysis.Contributors.Contains(analysis.Review!.By))
            throw new DamagedRecordException("a contributor reviewed or signed it.");

        var recomputed = analysis.Hep;
        if (recomputed is null || Math.Abs(recomputed.Value - signOff.Hep) > HepTolerance * recomputed.Value)
        {
            throw new DamagedRecordException(
                $"it signs an HEP of {Numbers.Sci4(signOff.Hep)}, but its events give {Numbers.Sci4(recomputed)}."
            );
        }
    }

    /// <param name="view">The case just before the approval.</param>
    public static Seal CheckApproval(ChainedEvent stored, ResultApproved approved, CaseView view)
    {
        var seal = approved.Seal ?? throw new DamagedRecordException("it has no seal.");
        if (!seal.Covers(ApprovalSeal.Message(stored)))
            throw new DamagedRecordException("its seal does not match it, or was made for another place in the chain.");

        // The decision is made again, so that verification and the server cannot come to differ in their rules.
        var due = Decided(() => Approving.SignOff(view, approved.By, approved.Statement));
        if (due.Result != approved.Result || view.Case.MainList()?.Name != approved.Result.List)
            throw new DamagedRecordException("it approves another result than the one that was reviewed.");
        return seal;
    }

    public static void CheckReview(ResultReviewed reviewed, CaseView view) =>
        Decided(() => Approving.Review(view, reviewed.By, reviewed.Statement));

    private static T Decided<T>(Func<T> decide)
    {
        try
        {
            return decide();
        }
        catch (RefusalException refusal)
        {
            throw new DamagedRecordException($"it breaks the rule {refusal.Code}.");
        }
    }
}
