using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Sparhawk.Infrastructure.Files;

public sealed record ZipEntryHash(string Path, string Sha256);

/// <summary>Writes a zip and notes each entry's SHA-256 for its manifest. Dossiers and backups share this shape.</summary>
internal sealed class HashedZip(Stream output) : IDisposable
{
    public const string Manifest = "manifest.json",
        Events = "events.jsonl";

    private const int LongestLine = 1 << 26;

    private readonly ZipArchive zip = new(output, ZipArchiveMode.Create, leaveOpen: true);

    public List<ZipEntryHash> Entries { get; } = [];

    /// <summary>Throws on the first entry that is missing, changed, doubled or not in the manifest.</summary>
    public static void Check(ZipArchive zip, IEnumerable<ZipEntryHash> listed, params string[] unlisted)
    {
        var due = listed.ToDictionary(entry => entry.Path, entry => entry.Sha256);
        var seen = new HashSet<string>();
        foreach (var entry in zip.Entries.Where(entry => !(entry.FullName.EndsWith('/') && entry.Length == 0)))
        {
            var name = Text.Quote(entry.FullName);
            if (!seen.Add(entry.FullName))
                throw new DamagedRecordException($"The zip holds {name} twice.");
            if (unlisted.Contains(entry.FullName))
                continue;
            if (!due.TryGetValue(entry.FullName, out var hash))
                throw new DamagedRecordException($"The zip holds {name}, which its manifest does not list.");
            using var content = entry.Open();
            if (Convert.ToHexStringLower(SHA256.HashData(content)) != hash)
                throw new DamagedRecordException($"{entry.FullName} does not match its hash in the manifest.");
        }
        if (due.Keys.Except(seen).FirstOrDefault() is { } missing)
            throw new DamagedRecordException($"{missing} is missing.");
    }

    public static byte[] Bytes(ZipArchive zip, string path)
    {
        var entry = Entry(zip, path);
        if (entry.Length > LongestLine)
            throw new DamagedRecordException($"{path} is far too large.");
        var bytes = new byte[entry.Length];
        using var content = entry.Open();
        content.ReadExactly(bytes);
        return bytes;
    }

    public static IEnumerable<string> Lines(ZipArchive zip, string path)
    {
        var sinceLine = 0L;
        using var reader = new StreamReader(new WatchedStream(Entry(zip, path).Open(), block =>
            {
                if ((sinceLine += block.Length) > LongestLine)
                    throw new DamagedRecordException($"{path} has a line that is far too long.");
            }));
        for (; reader.ReadLine() is { } line; sinceLine = 0)
            yield return line;
    }

    public async Task AddAsync(string path, Func<Stream, Task> write, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var hash = SHA256.Create();
        using (var entry = new CryptoStream(zip.CreateEntry(path, level).Open(), hash, CryptoStreamMode.Write))
            await write(entry);
        Entries.Add(new(path, Convert.ToHexStringLower(hash.Hash!)));
    }

    public Task AddAsync(string path, byte[] content) => AddAsync(path, entry => entry.WriteAsync(content).AsTask());

    public Task AddLinesAsync(string path, IAsyncEnumerable<string> lines) => AddAsync(path, async entry =>
        {
            await foreach (var line in lines)
                entry.Write(Encoding.UTF8.GetBytes(line + "\n"));
        });

    public void Dispose() => zip.Dispose();

    private static ZipArchiveEntry Entry(ZipArchive zip, string path) =>
        zip.GetEntry(path) ?? throw new DamagedRecordException($"{path} is missing.");
}
