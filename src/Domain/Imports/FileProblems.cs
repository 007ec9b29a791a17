namespace Sparhawk.Domain.Imports;

/// <summary>Something wrong with, or worth knowing about, an uploaded file. A line is a row in a spreadsheet.</summary>
public sealed record FileProblem(string File, int? Line, string Message)
{
    public override string ToString() => Line is null ? $"{File}: {Message}" : $"{File}, line {Line}: {Message}";
}

/// <summary><see cref="WrongFormat"/> is a file that is not what its name says.</summary>
public enum FileFault
{
    BadFile,
    WrongFormat,
    TooLarge,
}

public sealed class BadFileException(ImmutableArray<FileProblem> problems, FileFault fault = FileFault.BadFile)
    : RefusalException(fault.Id(), string.Join("\n", problems))
{
    public BadFileException(string file, int? line, string message, FileFault fault = FileFault.BadFile)
        : this([new(file, line, Text.Tidy(message, 1_000))], fault) { }

    public ImmutableArray<FileProblem> Problems { get; } = problems;

    public FileFault Fault { get; } = fault;
}

/// <summary>Gathers an upload's problems, so that they are reported together.</summary>
public sealed class FileProblems
{
    public const int Most = 200;

    private readonly List<FileProblem> found = [];

    public bool Any => found.Count > 0;

    public void Add(string file, int? line, string message)
    {
        found.Add(new(file, line, Text.Tidy(message, 1_000)));
        if (found.Count < Most)
            return;
        found.Add(new(file, null, $"Reading stopped after {Most} problems."));
        ThrowIfAny();
    }

    /// <summary>Runs one row's reading, and files what it refuses under that row.</summary>
    public void Try(string file, int? line, Action read)
    {
        try
        {
            read();
        }
        catch (BadInputException e)
        {
            Add(file, line, e.Message);
        }
    }

    /// <summary>Runs one file's reading. A problem that ends it joins those found before, and the next file is still read.</summary>
    public void TryFile(Action read)
    {
        try
        {
            read();
        }
        catch (BadFileException e) when (found.Count < Most && e.Fault != FileFault.TooLarge)
        {
            foreach (var problem in e.Problems)
                Add(problem.File, problem.Line, problem.Message);
        }
    }

    public void ThrowIfAny()
    {
        if (Any)
            throw new BadFileException([
                .. found
                    .GroupBy(problem => problem.File)
                    .SelectMany(file => file.OrderBy(problem => problem.Line ?? int.MaxValue)),
            ]);
    }
}
