namespace Sparhawk.Domain.CutSets;

/// <summary>
/// Keeps the result of a <see cref="FollowedPart"/> up to date through changes to analyses, each at the cost of the
/// buckets that it touches. It changes as it goes, so it serves one thread.
/// </summary>
public sealed class Follower
{
    private readonly FollowedPart part;
    private readonly ValuationBuilder valuation;
    private readonly Sums sums;

    public Follower(FollowedPart part, CaseView view, Basis basis)
    {
        this.part = part;
        valuation = new ValuationBuilder(part.Reduced.Hfes, view, basis);
        sums = new Sums(part.Reduced, new Joints(part.Reduced, valuation.Build()));
        Reading = part.ReadFrom(sums);
    }

    public Reading Reading { get; private set; }

    /// <summary>
    /// Moves on to a view in which only this HFE's analysis differs, and the same events of the list are HFEs.
    /// </summary>
    public void Follow(CaseView next, HfeName hfe)
    {
        var index = part.Reduced.Index;
        var mayHaveMoved = false;
        foreach (var term in valuation.Follow(next, hfe))
        {
            if (index.SetsOfHfe[term].IsEmpty)
                continue;

            sums.Change(term, TermFactor.Of(valuation.Terms[term], valuation.Heps, index));
            mayHaveMoved = true;
        }
        if (mayHaveMoved)
            Reading = part.ReadFrom(sums);
    }

    /// <summary>Whether the HFE is in what is followed, itself or through a stand-in.</summary>
    public bool Involves(HfeName hfe) =>
        part.Involved.Select(index => valuation.Terms[index]).Any(term => term.Name == hfe || term.Subject == hfe);
}
