namespace Sparhawk.Domain.Cases;

/// <summary>The two-person waiver of the joint floor (2011 guidance §6).</summary>
public static class JointWaivers
{
    public static CaseFact Request(Case state, ImmutableArray<HfeName> hfes, Justification justification)
    {
        var id = Combination.IdOf(hfes);
        // A standing request is never replaced, so that nobody accepts words that changed after they read them.
        return state.Waivers.Any(waiver => waiver.Id == id)
            ? throw new RuleException(
                "waiver-exists",
                "This combination already has a waiver or a request for one. Revoke that first."
            )
            : new JointWaiverRequested(id, hfes, justification);
    }

    public static CaseFact Accept(Case state, string id, string by)
    {
        var waiver = Find(state, id);
        if (waiver.AcceptedBy is not null)
            throw new RuleException("waiver-accepted", $"{waiver.AcceptedBy} has already accepted this waiver.");
        return waiver.Request.By == by
            ? throw new NotAllowedException(
                "not-independent",
                "You asked for this waiver, so a second person must accept it."
            )
            : new JointWaiverAccepted(id, waiver.Hfes, waiver.Request.Text);
    }

    public static CaseFact Revoke(Case state, string id, Justification reason) =>
        new JointWaiverRevoked(id, Find(state, id).Hfes, reason);

    private static JointWaiver Find(Case state, string id) =>
        state.Waivers.FirstOrDefault(waiver => waiver.Id == id)
        ?? throw new NotFoundException("waiver for that combination");
}
