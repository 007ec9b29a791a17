namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>.SQC, .ESC and .FTC: blocks of a heading, "=", and cut sets that end in a full stop.</summary>
internal sealed class CutSetFile(InputFile file, ListKind kind, ImportContents into)
{
    private const int MostHeadingLines = 12;

    private static readonly System.Buffers.SearchValues<char> EndOfName = System.Buffers.SearchValues.Create(
        "*+/ \t\u00A0"
    );

    private readonly ListBuilder list = new(file.Name, kind);
    private readonly List<(int Line, string Text)> heading = [];
    private State state;
    private int? group;
    private bool success;
    private int blocks;

    private enum State
    {
        Heading,
        Start,
        AfterName,
        AfterOperator,
    }

    private string Format => $"a SAPHIRE {file.Extension} file";

    public void Read()
    {
        var last = 0;
        foreach (var (number, text) in TextFile.Lines(file))
        {
            var line = state == State.Heading ? text.Trim() : MarD.Bare(text);
            if (MarD.Bare(line) is "" || (line[0] == '*' && state != State.AfterName))
                continue;
            last = number;
            if (MarD.IsEndOfBlock(MarD.Bare(line)))
                EndBlock(number, atEnd: false);
            else if (state != State.Heading)
                ReadCutSets(line, number);
            else if (Cells.Separator(text) is null)
                ReadHeading(line, number);
        }
        if (blocks == 0)
            throw file.IsNot(Format, heading.Count > 0 ? heading[0].Line : 1, "no block has a heading and then =.");
        EndBlock(last, atEnd: true);
        if (list.Groups.Count == 0)
            throw file.Problem(null, "It has no block of the analysis type RANDOM.");
        into.Lists.Add(list);
    }

    private void EndBlock(int line, bool atEnd)
    {
        if (state is State.AfterName or State.AfterOperator || (state == State.Start && atEnd))
            throw file.Problem(line, "The cut sets do not end in a full stop, so the file was cut short (truncated).");
        if (heading.Count > 0)
            throw file.Problem(
                heading[0].Line,
                "This heading is not followed by =, so the file was cut short (truncated)."
            );
        state = State.Heading;
    }

    private void ReadHeading(string line, int number)
    {
        heading.Add((number, line));
        if (!MarD.Bare(line).EndsWith('='))
        {
            if (heading.Count <= MostHeadingLines)
                return;
            throw blocks == 0
                ? file.IsNot(Format, heading[0].Line, "no block has a heading and then =.")
                : file.Problem(heading[0].Line, "A heading and then = was expected here.");
        }

        // A title may stand above the first heading, which is the last line that has several fields.
        var lines = heading
            .Select(h =>
                h.Text.Split([',', ';', '\t'])
                    .Select(field => field.Trim(' ', '"', '='))
                    .Where(field => field is not "")
                    .ToList()
            )
            .ToList();
        var first = Math.Max(0, lines.FindLastIndex(fields => fields.Count > 1));
        if (first > 0 && blocks > 0)
            throw file.Problem(heading[0].Line, "This line follows the full stop that ended the cut sets.");
        var fields = lines.Skip(first).SelectMany(some => some).ToList();
        var names = kind == ListKind.Sequences ? 3 : 2;
        if (
            fields.Count < names
            || fields.Count > names + 1
            || fields[names - 1].Contains("RANDOM/", StringComparison.OrdinalIgnoreCase)
        )
        {
            var why =
                $"a heading is project, {(kind == ListKind.Sequences ? "event tree, sequence" : "name")}, analysis type.";
            throw blocks == 0
                ? file.IsNot(Format, heading[first].Line, why)
                : file.Problem(heading[first].Line, $"This is no heading: {why}");
        }

        var name = string.Join(':', fields[1..names]);
        group = MarD.IsRandom(fields.ElementAtOrDefault(names) ?? "")
            ? list.AddGroup(name, kind != ListKind.FaultTrees, heading[first].Line)
            : null;
        if (group is null && into.Notes.Count < FileProblems.Most)
            into.Notes.Add(
                new(
                    file.Name,
                    heading[first].Line,
                    Text.Tidy($"The cut sets of {name} for {fields[names]} were left out: only RANDOM is read.", 500)
                )
            );
        heading.Clear();
        (state, blocks) = (State.Start, blocks + 1);
    }

    private void ReadCutSets(ReadOnlySpan<char> line, int number)
    {
        while (!(line = line.TrimStart()).IsEmpty)
        {
            if (state == State.Heading)
                throw file.Problem(number, "There is more after the full stop that ends the cut sets.");
            var length =
                line[0] is '*' or '+' or '/' ? 1
                : line.IndexOfAny(EndOfName) is >= 0 and var end ? end
                : line.Length;
            // The closing full stop may touch the last name.
            if (length > 1 && length == line.Length && line[^1] == '.')
                length--;
            Take(line[..length], number);
            line = line[length..];
        }
    }

    private void Take(ReadOnlySpan<char> token, int line)
    {
        if (token is "*" or "+" or ".")
        {
            if (state != State.AfterName && !(token is "." && state == State.Start))
                throw file.Problem(line, $"An event name is missing before '{token}'.");
            if (token is not "*" && state == State.AfterName && group is { } ending)
                list.EndCutSet(ending, line);
            state = token is "." ? State.Heading : State.AfterOperator;
        }
        else if (state == State.AfterName)
            throw file.Problem(line, $"* or + is missing before {Text.Quote(token.ToString())}.");
        else if (token is "/")
            (success, state) = success
                ? throw file.Problem(line, "An event is complemented twice.")
                : (true, State.AfterOperator);
        else
        {
            if (group is not null)
                list.AddEvent(token, success, line);
            (success, state) = (false, State.AfterName);
        }
    }
}
