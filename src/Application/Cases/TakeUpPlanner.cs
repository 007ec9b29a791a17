namespace Sparhawk.Application.Cases;

/// <summary>Reads what taking up a base needs from the stored lists, before the case is locked.</summary>
internal sealed class TakeUpPlanner(IModelStore models)
{
    public async Task<CarriedCounts> CountsAsync(Case state, Case baseCase, CancellationToken cancel)
    {
        CarriedCounts counts = new();
        foreach (var own in state.Lists.Where(state.HasOwnCount))
        {
            var ofBase = baseCase.FindList(own.Name);
            if (ofBase is null || ofBase.CutSetsHash == own.CutSetsHash)
                continue;

            var earlier = await models.ListAsync(own, cancel);
            var next = await models.ListAsync(ofBase, cancel);
            counts.Add(own, CountedGroups.Carried(earlier.List, next.List));
        }
        return counts;
    }
}
