using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Sparhawk.Infrastructure.Files;

public sealed record ZipEntryHash(string Path, string Sha256);

/// <summary>
/// Writes a zip and notes each entry's SHA-256 for its manifest. Dossiers and backups share this shape.
/// </summary>
internal sealed class HashedZip(Stream output) : IDisposable
{
    public const string Manifest = "manifest.json";
    public const string Events = "events.jsonl";

    /// <summary>The most that is read into memory at once: one line, or one entry that is read whole.</summary>
    private const int MostBytesAtOnce = 64 * 1024 * 1024;

    private const int BlockSize = 64 * 1024;

    private readonly ZipArchive zip = new(output, ZipArchiveMode.Create, leaveOpen: true);

    public List<ZipEntryHash> Entries { get; } = [];

    /// <summary>Throws on the first entry that is missing, changed, doubled or not in the manifest.</summary>
    /// <param name="unlisted">The entries that a manifest cannot list, such as itself.</param>
    public static void Check(ZipArchive zip, IEnumerable<ZipEntryHash> listed, params string[] unlisted)
    {
        var listedHashes = listed.ToDictionary(entry => entry.Path, entry => entry.Sha256);
        var seenPaths = new HashSet<string>();

        foreach (var entry in zip.Entries.Where(entry => !IsFolder(entry)))
        {
            var path = entry.FullName;
            var quotedPath = Text.Quote(path);
            if (!seenPaths.Add(path))
                throw new DamagedRecordException($"The zip holds {quotedPath} twice.");

            if (unlisted.Contains(path))
                continue;

            if (!listedHashes.TryGetValue(path, out var listedHash))
                throw new DamagedRecordException($"The zip holds {quotedPath}, which its manifest does not list.");

            if (HashOf(entry) != listedHash)
                throw new DamagedRecordException($"{path} does not match its hash in the manifest.");
        }

        var missing = listedHashes.Keys.Except(seenPaths).FirstOrDefault();
        if (missing is not null)
            throw new DamagedRecordException($"{missing} is missing.");
    }

    public static byte[] Bytes(ZipArchive zip, string path)
    {
        var entry = Entry(zip, path);
        if (entry.Length > MostBytesAtOnce)
            throw new DamagedRecordException($"{path} is far too large.");

        var bytes = new byte[entry.Length];
        using var content = entry.Open();
        content.ReadExactly(bytes);
        return bytes;
    }

    public static IEnumerable<string> Lines(ZipArchive zip, string path)
    {
        var bytesSinceLine = 0L;

        void RefuseLongLine(ReadOnlySpan<byte> block)
        {
            bytesSinceLine += block.Length;
            if (bytesSinceLine > MostBytesAtOnce)
                throw new DamagedRecordException($"{path} has a line that is far too long.");
        }

        var content = new WatchedStream(Entry(zip, path).Open(), RefuseLongLine);
        using var reader = new StreamReader(content);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
            bytesSinceLine = 0;
        }
    }

    public async Task AddAsync(string path, Func<Stream, Task> write, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var sha256 = SHA256.Create();
        var entry = zip.CreateEntry(path, level);

        // The hash is complete only once its stream is closed.
        using (var hashing = new CryptoStream(entry.Open(), sha256, CryptoStreamMode.Write))
            await write(hashing);

        Entries.Add(new ZipEntryHash(path, Convert.ToHexStringLower(sha256.Hash!)));
    }

    public Task AddAsync(string path, byte[] content) => AddAsync(path, entry => entry.WriteAsync(content).AsTask());

    public Task AddLinesAsync(string path, IAsyncEnumerable<string> lines) =>
        AddAsync(path, entry => WriteLinesAsync(entry, lines));

    public void Dispose() => zip.Dispose();

    private static async Task WriteLinesAsync(Stream entry, IAsyncEnumerable<string> lines)
    {
        // Compressing and hashing cost far less in blocks than line by line. The caller closes the entry.
        var blocks = new BufferedStream(entry, BlockSize);
        await foreach (var line in lines)
            blocks.Write(Encoding.UTF8.GetBytes(line + "\n"));
        blocks.Flush();
    }

    private static bool IsFolder(ZipArchiveEntry entry) => entry.FullName.EndsWith('/') && entry.Length == 0;

    private static string HashOf(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }

    private static ZipArchiveEntry Entry(ZipArchive zip, string path) =>
        zip.GetEntry(path) ?? throw new DamagedRecordException($"{path} is missing.");
}
