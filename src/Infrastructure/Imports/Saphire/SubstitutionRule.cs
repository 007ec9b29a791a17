namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>The one <see cref="Form"/> of rule that is read. It says that B2 is "B, given that A failed".</summary>
internal static class SubstitutionRule
{
    public const string Form = "if A * B then DeleteEvent = B; AddEvent = B2;";

    private const string Delete = "DeleteEvent";
    private const string Add = "AddEvent";

    /// <summary>Whether a rule deletes one event and adds one, in whatever form.</summary>
    public static bool SwapsEvents(List<string> rule)
    {
        var deletions = rule.Count(token => Same(token, Delete));
        var additions = rule.Count(token => Same(token, Add));
        return deletions == 1 && additions == 1;
    }

    /// <summary>Null for any other form. The two events, and the two actions, may come in either order.</summary>
    /// <param name="rule">Its tokens, starting with the if, elseif or else.</param>
    public static Substitution? Parse(List<string> rule)
    {
        var tokens = rule.Skip(1).Where(token => token is not ("(" or ")" or ";")).ToList();
        if (tokens is not [var left, "*", var right, var keyword, .. var actions])
            return null;
        if (!Same(keyword, "then") || ParseSwap(actions) is not { } swap)
            return null;

        if (Same(swap.Deleted, right))
            return SubstitutionOf(givenName: left, swap);
        if (Same(swap.Deleted, left))
            return SubstitutionOf(givenName: right, swap);

        return null;
    }

    private static Swap? ParseSwap(List<string> actions)
    {
        if (actions is not [var firstVerb, "=", var firstName, var secondVerb, "=", var secondName])
            return null;

        if (Same(firstVerb, Delete) && Same(secondVerb, Add))
            return new Swap(Deleted: firstName, Added: secondName);
        if (Same(firstVerb, Add) && Same(secondVerb, Delete))
            return new Swap(Deleted: secondName, Added: firstName);

        return null;
    }

    private static Substitution? SubstitutionOf(string givenName, Swap swap)
    {
        if (HfeName.TryOf(givenName) is not { } given)
            return null;
        if (HfeName.TryOf(swap.Deleted) is not { } replaced)
            return null;
        if (HfeName.TryOf(swap.Added) is not { } standIn)
            return null;

        var allDiffer = given != replaced && replaced != standIn && given != standIn;
        return allDiffer ? new Substitution(given, replaced, standIn) : null;
    }

    private static bool Same(string token, string other) => token.Equals(other, StringComparison.OrdinalIgnoreCase);

    private sealed record Swap(string Deleted, string Added);
}
