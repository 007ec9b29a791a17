using System.Text.RegularExpressions;

namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>
/// .FAY: post-processing rules. The cut sets already have them applied, so only what they say about stand-ins is read.
/// </summary>
internal sealed partial class RulesFile(InputFile file, ImportContents into)
{
    /// <summary>
    /// A comment by which Sparhawk's own export passes on a model's substitutions without running them again.
    /// </summary>
    public const string Remark = "| Stand-in:";

    private const string Format = "a SAPHIRE .FAY file";
    private const char StartOfComment = '|';
    private const int MostTokensInRule = 10_000;

    private readonly List<Substitution> substitutions = [];
    private readonly HashSet<string> macros = new(StringComparer.OrdinalIgnoreCase);

    // The tokens since the last if, elseif or else, starting with that word. Empty between rules.
    private readonly List<string> rule = [];
    private int ruleLine;
    private string previousToken = "";
    private bool sawProjectOrRule;

    private bool InRule => rule.Count > 0;

    public void Read()
    {
        foreach (var line in TextFile.Lines(file))
            ReadLine(line);

        if (!sawProjectOrRule)
            throw file.IsNot(Format, line: 1, "it has neither a project line nor a rule.");
        if (InRule)
            throw file.Problem(ruleLine, "This rule has no endif, so the file was cut short.");

        into.Rules ??= [];
        into.Rules.AddRange(substitutions);
    }

    // An operator, or a run of whatever is neither an operator nor a spreadsheet's padding.
    [GeneratedRegex("""[()*+~=;]|[^\s()*+~=;,"]+""")]
    private static partial Regex Tokens();

    private void ReadLine(TextLine line)
    {
        // Inside a rule, a line that starts with * goes on with the condition.
        if (MarD.IsComment(line.Text.TrimStart()) && !InRule)
            return;

        if (line.Text.StartsWith(Remark))
            ReadRemark(line.Text[Remark.Length..]);

        var code = line.Text.Split(StartOfComment)[0];
        foreach (Match token in Tokens().Matches(code))
        {
            TakeToken(token.Value, line.Number);
            previousToken = token.Value;
        }
    }

    private void ReadRemark(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var names = words.Select(HfeName.TryOf).ToArray();
        if (names is [{ } given, { } replaced, { } standIn])
            substitutions.Add(new Substitution(given, replaced, standIn));
    }

    private void TakeToken(string token, int line)
    {
        if (token is "=" || token.Equals("then", StringComparison.OrdinalIgnoreCase))
            sawProjectOrRule = true;

        switch (token.ToUpperInvariant())
        {
            case "IF" or "ELSEIF" or "ELSE":
                EndRule();
                ruleLine = line;
                rule.Add(token);
                break;
            case "ENDIF":
                EndRule();
                break;
            case "=" when !InRule:
                macros.Add(previousToken);
                break;
            default:
                if (InRule && rule.Count < MostTokensInRule)
                    rule.Add(token);
                break;
        }
    }

    private void EndRule()
    {
        var substitution = SubstitutionRule.Parse(rule);
        if (substitution is not null && !macros.Contains(substitution.Given.Value))
        {
            substitutions.Add(substitution);
        }
        else if (SubstitutionRule.SwapsEvents(rule))
        {
            var message = $"This rule swaps events, but not in the form '{SubstitutionRule.Form}'. It was not read.";
            into.Notes.Add(file.Note(ruleLine, message));
        }

        rule.Clear();
    }
}
