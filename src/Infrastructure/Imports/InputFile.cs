namespace Sparhawk.Infrastructure.Imports;

/// <summary>One file to read, whether it came loose or inside a zip.</summary>
/// <param name="Open">Opens it anew. True marks the pass that counts as progress.</param>
internal sealed record InputFile(string Name, long Length, bool InZip, Func<bool, Stream> Open)
{
    /// <summary>Set for the quick look, in which only the start of the file is read.</summary>
    public bool Glance { get; init; }

    public string Extension => Path.GetExtension(Name).ToUpperInvariant();

    public BadFileException Problem(int? line, string message) => new(Name, line, message);

    public BadFileException IsNot(string format, int? line, string why) =>
        new(Name, line, $"This is not {format}: {why}", FileFault.WrongFormat);

    public BadFileException TooLarge(int? line, string message) => new(Name, line, message, FileFault.TooLarge);
}
