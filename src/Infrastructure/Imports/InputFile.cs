namespace Sparhawk.Infrastructure.Imports;

/// <summary>Opens a file anew. Of the passes over one file, only one counts as progress.</summary>
internal delegate Stream OpenInput(bool countsAsProgress);

/// <summary>One file to read, whether it came loose or inside a zip.</summary>
internal sealed record InputFile(string Name, long Length, bool InZip, OpenInput Open)
{
    /// <summary>Set for the quick look, in which only the start of the file is read.</summary>
    public bool Glance { get; init; }

    public string Extension => Path.GetExtension(Name).ToUpperInvariant();

    /// <summary>Something worth knowing about the file, which does not stop the import.</summary>
    public FileProblem Note(int? line, string message) => new(Name, line, message);

    public BadFileException Problem(int? line, string message) => new(Name, line, message);

    public BadFileException WrongFormat(int? line, string message) => new(Name, line, message, FileFault.WrongFormat);

    public BadFileException IsNot(string format, int? line, string why) =>
        WrongFormat(line, $"This is not {format}: {why}");

    public BadFileException TooLarge(int? line, string message) => new(Name, line, message, FileFault.TooLarge);
}
