namespace Sparhawk.Domain.Cases;

/// <summary>
/// What becomes of a case's own choices of groups, in the lists that now have other cut sets in its base.
/// </summary>
public sealed class CarriedCounts
{
    private readonly Dictionary<ListRevision, CountedGroups?> byOwnList = [];

    public void Add(ListRevision own, CountedGroups? carried) => byOwnList[own] = carried;

    /// <summary>
    /// Null if the choice would leave no group of the base's list, which then counts as it does there.
    /// </summary>
    internal CountedGroups? For(ListRevision own, ListRevision ofBase)
    {
        if (own.CutSetsHash == ofBase.CutSetsHash)
            return own.Counted;
        if (!byOwnList.TryGetValue(own, out var carried))
            throw new StaleVersionException($"{own.Name} has just changed. Nothing was taken up: try again.");
        return carried;
    }
}
