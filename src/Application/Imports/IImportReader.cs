namespace Sparhawk.Application.Imports;

/// <summary>A file that has arrived whole. It can be opened many times, also at once.</summary>
public interface IUpload : IDisposable
{
    SourceFile File { get; }

    Stream Open();
}

/// <summary>What an upload's files say, before it is set against a case.</summary>
public sealed class ImportContents
{
    public string? Project { get; set; }

    public List<BasicEvent> Events { get; } = [];

    public List<ImportedWorksheet> Worksheets { get; } = [];

    public List<EventTree> Trees { get; } = [];

    public List<SequenceRecord> Sequences { get; } = [];

    /// <summary>Null if the upload has no rule file.</summary>
    public List<Substitution>? Rules { get; set; }

    public List<ListBuilder> Lists { get; } = [];

    public List<string> Skipped { get; } = [];

    public List<FileProblem> Notes { get; } = [];

    public FileProblems Problems { get; } = new();
}

public interface IImportReader
{
    /// <summary>The quick look at each file's start, which refuses one that is not what its name says.</summary>
    void Inspect(IReadOnlyList<IUpload> files);

    /// <param name="progress">From 0 to 1.</param>
    ImportContents Read(IReadOnlyList<IUpload> files, Action<double> progress, CancellationToken cancel);
}
