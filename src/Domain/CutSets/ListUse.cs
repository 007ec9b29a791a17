namespace Sparhawk.Domain.CutSets;

/// <summary>Why a list's results do not depend on an analysis.</summary>
public enum NoEffectReason
{
    Initiator,
    NoValue,
    ValueAboveOne,
    InNoCutSet,
}

/// <summary>An analysis that has no effect on a list.</summary>
public sealed record NoEffect(string List, NoEffectReason Reason, string Message);

/// <summary>Tells which of a case's analyses one list does not use. It reads the list's events once.</summary>
public sealed class ListUse
{
    private readonly HashSet<HfeName> used = [];
    private readonly HashSet<HfeName> predecessors = [];
    private readonly Dictionary<HfeName, NoEffectReason> obstacles = [];

    public ListUse(ValuedList source, CaseView view)
    {
        var counted = view.On(Basis.Working);
        var rulesByStandIn = view.Case.Substitutions.ToLookup(rule => rule.StandIn);
        var hfes = counted.Analyses.Keys.Concat(rulesByStandIn.Select(rules => rules.Key));
        var names = hfes.Select(hfe => hfe.Value).ToHashSet(StringComparer.OrdinalIgnoreCase);

        foreach (var (index, value) in source.Values.Index())
        {
            var isNamed = names.Contains(value.Name) || names.Contains(value.Label ?? "");
            var hfe = isNamed ? counted.HfeOf(value) : null;
            if (hfe is not null)
                Record(hfe, rulesByStandIn[hfe], ObstacleOf(source, index));
        }
    }

    /// <summary>Null if the list uses the analysis.</summary>
    public NoEffect? NoEffectOf(HfeName hfe, string listName)
    {
        var reason = ReasonOf(hfe);
        return reason is null ? null : new NoEffect(listName, reason.Value, Explain(reason.Value, listName));
    }

    internal static string Explain(NoEffectReason reason, string listName)
    {
        var cause = reason switch
        {
            NoEffectReason.Initiator => "its event is an initiator there",
            NoEffectReason.NoValue => "its event has no value of its own there",
            NoEffectReason.ValueAboveOne => "its event has a value above 1 there",
            _ => "its event is in no cut set",
        };
        return $"The analysis has no effect on {listName}: {cause}.";
    }

    internal NoEffectReason? ReasonOf(HfeName hfe)
    {
        if (used.Contains(hfe))
            return null;
        if (obstacles.TryGetValue(hfe, out var obstacle))
            return obstacle;
        return predecessors.Contains(hfe) ? null : NoEffectReason.InNoCutSet;
    }

    private static NoEffectReason? ObstacleOf(ValuedList source, int basicEvent)
    {
        var value = source.Values[basicEvent];
        if (value.Initiator || OnlyInitiatesGroups(source.List, basicEvent))
            return NoEffectReason.Initiator;

        return value.Probability switch
        {
            null => NoEffectReason.NoValue,
            > 1 => NoEffectReason.ValueAboveOne,
            _ => null,
        };
    }

    /// <summary>An event tree's initiator can still be an ordinary event in the cut sets of another tree.</summary>
    private static bool OnlyInitiatesGroups(CutSetList list, int basicEvent)
    {
        if (!list.Groups.Any(group => group.Initiator == basicEvent))
            return false;

        var failure = Literal.Of(basicEvent, false);
        var success = Literal.Of(basicEvent, true);
        for (var cutSet = 0; cutSet < list.Count; cutSet++)
        {
            var isOfOtherInitiator = list.Groups[list.GroupOf[cutSet]].Initiator != basicEvent;
            if (isOfOtherInitiator && list.LiteralsOf(cutSet).ContainsAny(failure, success))
                return false;
        }

        return true;
    }

    /// <param name="rules">Those that have this HFE as their stand-in.</param>
    private void Record(HfeName hfe, IEnumerable<Substitution> rules, NoEffectReason? obstacle)
    {
        if (obstacle is not null)
        {
            obstacles[hfe] = obstacle.Value;
            foreach (var rule in rules)
                obstacles.TryAdd(rule.Replaced, obstacle.Value);
            return;
        }

        // A stand-in is only put where its predecessor has failed, even if a later rule took that event out.
        used.Add(hfe);
        used.UnionWith(rules.Select(rule => rule.Replaced));
        predecessors.UnionWith(rules.Select(rule => rule.Given));
    }
}
