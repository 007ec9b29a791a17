namespace Sparhawk.Application.CutSets;

/// <summary>What a history follows: at most one of these, or the total.</summary>
internal sealed record Subject(string? CutSet, string? Combination, string? Group)
{
    public static Subject Of(string? cutSet, string? combination, string? group)
    {
        string?[] given = [cutSet, combination, group];
        if (given.Count(name => !string.IsNullOrWhiteSpace(name)) > 1)
            throw new BadInputException("group", "name only one of cutSet, combination and group.");

        return new Subject(
            CutSet: Text.Optional(cutSet, "cutSet"),
            Combination: Text.Optional(combination, "combination"),
            Group: Text.Optional(group, "group")
        );
    }

    /// <summary>The refusal for when no revision of the list has it.</summary>
    public RefusalException Missing()
    {
        static NotFoundException NoSuch(string kind) => new($"such {kind} in any revision of this list");

        if (CutSet is not null)
            return NoSuch("cut set");
        if (Combination is not null)
            return NoSuch("combination");
        if (Group is not null)
            return NoSuch("group");
        return Quantifier.NoTotal();
    }
}
