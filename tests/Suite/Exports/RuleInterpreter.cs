using System.Text;
using System.Text.RegularExpressions;

namespace Sparhawk.Tests.Suite.Exports;

/// <summary>Runs exported post-processing rules as SAPHIRE describes them. It shares no code with Sparhawk.</summary>
internal sealed class RuleInterpreter
{
    private readonly Dictionary<string, double> values;
    private readonly List<List<Clause>> project;
    private readonly Dictionary<string, List<List<Clause>>> sequences;

    public RuleInterpreter(byte[] export)
    {
        var files = Samples
            .Unzip(export)
            .ToDictionary(file => Path.GetExtension(file.Key), file => Encoding.UTF8.GetString(file.Value));
        values = files[".BEI"]
            .Split('\n')
            .Select(line => line.Split(','))
            .Where(row => row.Length == 17 && !row[0].StartsWith('*'))
            .ToDictionary(row => row[0].Trim(), row => double.Parse(row[12]));
        project = Parse(files[".FAY"].Split('\n', 2)[1]);
        sequences = files
            .GetValueOrDefault(".SQY", "")
            .Split("^EOS")
            .Where(block => block.Trim() is not "")
            .Select(block => block.Trim().Split('\n', 2))
            .ToDictionary(
                block => string.Join(':', block[0].Trim().TrimEnd('=').Split(", ")[1..]),
                block => Parse(block[1])
            );
    }

    /// <summary>
    /// The cut set's probability after the rules, with the exported values in place of the model's own.
    /// </summary>
    public double Apply(string sequence, IEnumerable<string> events, Func<string, double> modelValue)
    {
        var cutSet = events.ToHashSet();
        foreach (var statement in sequences.GetValueOrDefault(sequence, []).Concat(project))
        {
            if (statement.Find(clause => clause.Terms.All(term => term.Holds(cutSet))) is not { } first)
                continue;
            foreach (var (verb, name) in first.Actions)
                Assert.True(verb == "AddEvent" ? cutSet.Add(name) : cutSet.Remove(name));
        }
        Assert.DoesNotContain(cutSet, name => name.StartsWith("HRA-COUNT-"));
        double ValueOf(string name) => values.TryGetValue(name, out var exported) ? exported : modelValue(name);
        return cutSet.Aggregate(1.0, (product, name) =>
            product * (name[0] == '/' ? 1 - ValueOf(name[1..]) : ValueOf(name))
        );
    }

    private static List<List<Clause>> Parse(string text)
    {
        var withoutComments = Regex.Replace(text, @"\|.*", "");
        var statements = withoutComments.Split("endif").Where(statement => statement.Trim() is not "");
        return [.. statements.Select(ParseStatement)];
    }

    private static List<Clause> ParseStatement(string statement)
    {
        const string ConditionThenActions = @"\b(?:else)?if\s(.*?)\sthen((?:\s+\w+ = [^;]+;)+)";
        var clauses = Regex.Matches(statement, ConditionThenActions, RegexOptions.Singleline);
        return [.. clauses.Select(ParseClause)];
    }

    private static Clause ParseClause(Match clause)
    {
        var terms = clause.Groups[1].Value.Split('*', StringSplitOptions.TrimEntries).Select(ParseTerm);
        var assignments = Regex.Matches(clause.Groups[2].Value, @"(\w+) = ([^;]+);");
        var actions = assignments.Select(action => (action.Groups[1].Value, action.Groups[2].Value));
        return new Clause([.. terms], [.. actions]);
    }

    private static Term ParseTerm(string term)
    {
        var alternatives = term.Trim('~', '(', ')').Split('+', StringSplitOptions.TrimEntries);
        return new Term(Negated: term[0] == '~', AnyOf: alternatives);
    }

    private sealed record Clause(List<Term> Terms, List<(string Verb, string Name)> Actions);

    private sealed record Term(bool Negated, string[] AnyOf)
    {
        public bool Holds(HashSet<string> cutSet) => AnyOf is ["always"] || AnyOf.Any(cutSet.Contains) != Negated;
    }
}
