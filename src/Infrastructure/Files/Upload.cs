using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace Sparhawk.Infrastructure.Files;

/// <summary>A file on disk with its hash: one that was uploaded, or one that was named on the command line.</summary>
public sealed class Upload(FileStream content, SourceFile file) : IUpload
{
    private const int ReceiveBufferSize = 256 * 1024;
    private const int ReadBufferSize = 64 * 1024;

    public SourceFile File => file;

    public static async Task<Upload> ReceiveAsync(string name, Stream body, CancellationToken cancel)
    {
        using var sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var content = await PrivateFiles.ScratchAsync(scratch => CopyAndHashAsync(body, scratch, sha256, cancel));
        return Of(name, content, sha256.GetHashAndReset());
    }

    public static Upload FromPath(string path)
    {
        var content = System.IO.File.OpenRead(path);
        return Of(path, content, SHA256.HashData(content));
    }

    /// <summary>The last part of a path, made safe to store, to show, and to use as a name in a zip.</summary>
    public static string NameOf(string path)
    {
        const int LongestName = Text.MaxLine - 1;

        var lastPart = path.Split('/', '\\')[^1];
        var name = string.Concat(lastPart.Select(character => char.IsControl(character) ? ' ' : character));

        // The end is kept, since it has the extension.
        if (name.Length > LongestName)
            name = name[^LongestName..];

        var tidy = Text.Tidy(name, Text.MaxLine + 1);
        return tidy is "" or "." or ".." ? "unnamed" : tidy;
    }

    public Stream Open() => new BufferedStream(new View(content), ReadBufferSize);

    public void Dispose() => content.Dispose();

    private static Upload Of(string path, FileStream content, byte[] sha256)
    {
        var file = new SourceFile(Name: NameOf(path), Sha256: Convert.ToHexStringLower(sha256), Bytes: content.Length);
        return new Upload(content, file);
    }

    private static async Task CopyAndHashAsync(
        Stream source,
        Stream target,
        IncrementalHash hash,
        CancellationToken cancel
    )
    {
        var buffer = new byte[ReceiveBufferSize];
        while (true)
        {
            var count = await source.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel);
            if (count == 0)
                return;

            hash.AppendData(buffer, 0, count);
            target.Write(buffer, 0, count);
        }
    }

    /// <summary>Reads with a position of its own, so that one file can be parsed and packed at once.</summary>
    private sealed class View(FileStream file) : ReadOnlyStream
    {
        private readonly SafeFileHandle handle = file.SafeFileHandle;

        public override bool CanSeek => true;

        public override long Length => RandomAccess.GetLength(handle);

        public override long Position { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var count = RandomAccess.Read(handle, buffer, Position);
            Position += count;
            return count;
        }

        public override long Seek(long offset, SeekOrigin origin)
        {
            var start = origin switch
            {
                SeekOrigin.Begin => 0,
                SeekOrigin.Current => Position,
                _ => Length,
            };

            var target = start + offset;
            if (target < 0)
                throw new IOException("The position is before the start of the file.");

            Position = target;
            return target;
        }
    }
}
