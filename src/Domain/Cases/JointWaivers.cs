namespace Sparhawk.Domain.Cases;

/// <summary>A request to lift the joint floor for one combination. It counts once a second person accepts it.</summary>
public sealed record JointWaiver(
    string Id,
    ImmutableArray<HfeName> Hfes,
    Remark Request,
    string? AcceptedBy = null,
    DateTime? AcceptedAt = null
)
{
    /// <summary>The base case in which it was accepted, or null if that is this case.</summary>
    public string? InheritedFrom { get; init; }
}

/// <summary>The two-person waiver of the joint floor (2011 guidance §6).</summary>
public static class JointWaivers
{
    public static CaseFact Request(Case state, ImmutableArray<HfeName> hfes, Justification justification)
    {
        var id = Combination.IdOf(hfes);

        // A standing request is never replaced, so that nobody accepts words that changed after they read them.
        if (state.Waivers.Any(waiver => waiver.Id == id))
        {
            throw new RuleException(
                "waiver-exists",
                "This combination already has a waiver or a request for one. Revoke that first."
            );
        }

        return new JointWaiverRequested(id, hfes, justification);
    }

    public static CaseFact Accept(Case state, string id, string by)
    {
        var waiver = RequireWaiver(state, id);
        if (waiver.AcceptedBy is not null)
            throw new RuleException("waiver-accepted", $"{waiver.AcceptedBy} has already accepted this waiver.");
        if (waiver.Request.By == by)
        {
            throw new NotAllowedException(
                "not-independent",
                "You asked for this waiver, so a second person must accept it."
            );
        }

        return new JointWaiverAccepted(id, waiver.Hfes, waiver.Request.Text);
    }

    public static CaseFact Revoke(Case state, string id, Justification reason)
    {
        var waiver = RequireWaiver(state, id);
        return new JointWaiverRevoked(id, waiver.Hfes, reason);
    }

    /// <summary>A combination as a cut set spells it: A * B.</summary>
    internal static string Words(ImmutableArray<HfeName> hfes) => string.Join(" * ", hfes);

    private static JointWaiver RequireWaiver(Case state, string id) =>
        state.Waivers.FirstOrDefault(waiver => waiver.Id == id)
        ?? throw new NotFoundException("waiver for that combination");
}
