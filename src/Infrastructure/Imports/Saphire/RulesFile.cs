using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.FAY: post-processing rules. The cut sets already have them applied, so only what they say about stand-ins is read.</summary>
internal static partial class RulesFile
{
    /// <summary>A comment by which Sparhawk's own export passes on a model's substitutions without running them again.</summary>
    public const string Remark = "| Stand-in:";

    private const int LongestRule = 10_000;

    public static void Read(InputFile file, ImportContents into)
    {
        var (rules, macros) = (new List<Substitution>(), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        var (rule, start, seen, previous) = (new List<string>(), 0, false, "");
        void End()
        {
            if (Substitution(rule) is { } found && !macros.Contains(found.Given.Value))
                rules.Add(found);
            else if (rule.Count(Is("DeleteEvent")) == 1 && rule.Count(Is("AddEvent")) == 1)
                into.Notes.Add(
                    new(
                        file.Name,
                        start,
                        "This rule swaps events, but not in the form 'if A * B then DeleteEvent = B; AddEvent = B2;'. It was not read."
                    )
                );
            rule.Clear();
        }

        foreach (
            var (number, line) in TextFile
                .Lines(file)
                .Where(line => !line.Text.TrimStart().StartsWith('*') || rule.Count > 0)
        )
        {
            if (
                line.StartsWith(Remark)
                && line[Remark.Length..]
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(HfeName.TryOf)
                    .ToArray()
                    is [{ } a, { } b, { } c]
            )
                rules.Add(new(a, b, c));
            foreach (var token in Tokens().Matches(line.Split('|')[0]).Select(match => match.Value))
            {
                seen |= token is "=" || Is("then")(token);
                if (token.ToUpperInvariant() is "IF" or "ELSEIF" or "ELSE" or "ENDIF")
                    End();
                if (token.ToUpperInvariant() is "IF" or "ELSEIF" or "ELSE")
                    (start, rule) = (number, [token]);
                else if (rule.Count is > 0 and < LongestRule)
                    rule.Add(token);
                else if (token is "=" && rule.Count == 0)
                    macros.Add(previous);
                previous = token;
            }
        }
        if (!seen)
            throw file.IsNot("a SAPHIRE .FAY file", 1, "it has neither a project line nor a rule.");
        if (rule.Count > 0)
            throw file.Problem(start, "This rule has no endif, so the file was cut short.");
        (into.Rules ??= []).AddRange(rules);
    }

    private static Func<string, bool> Is(string word) =>
        token => token.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static Substitution? Substitution(List<string> rule)
    {
        if (
            rule.Skip(1).Where(token => token is not ("(" or ")" or ";")).ToList()
            is not [var a, "*", var b, var then, var verb1, "=", var name1, var verb2, "=", var name2]
        )
            return null;
        var (deleted, added) =
            Is("DeleteEvent")(verb1) && Is("AddEvent")(verb2) ? (name1, name2)
            : Is("AddEvent")(verb1) && Is("DeleteEvent")(verb2) ? (name2, name1)
            : ("", "");
        var given =
            Is(deleted)(b) ? a
            : Is(deleted)(a) ? b
            : null;
        return
            Is("then")(then)
            && (HfeName.TryOf(given), HfeName.TryOf(deleted), HfeName.TryOf(added)) is ({ } x, { } y, { } z)
            && x != y
            && y != z
            && x != z
            ? new(x, y, z)
            : null;
    }

    [GeneratedRegex("""[()*+~=;]|[^\s()*+~=;,"]+""")]
    private static partial Regex Tokens();
}
