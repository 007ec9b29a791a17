using System.Security.Cryptography;

namespace Sparhawk.Infrastructure.Files;

/// <summary>A file on disk with its hash: one that was uploaded, or one that was named on the command line.</summary>
public sealed class Upload(FileStream content, SourceFile file) : IUpload
{
    public SourceFile File => file;

    public static async Task<Upload> ReceiveAsync(string name, Stream body, CancellationToken cancel)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var content = await PrivateFiles.ScratchAsync(async scratch =>
        {
            var buffer = new byte[1 << 18];
            while (
                await body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel)
                    is > 0
                        and var count
            )
            {
                hash.AppendData(buffer, 0, count);
                scratch.Write(buffer, 0, count);
            }
        });
        return new(content, new(NameOf(name), Convert.ToHexStringLower(hash.GetHashAndReset()), content.Length));
    }

    public static Upload FromPath(string path)
    {
        var content = System.IO.File.OpenRead(path);
        return new(content, new(NameOf(path), Convert.ToHexStringLower(SHA256.HashData(content)), content.Length));
    }

    /// <summary>The last part of a path, made safe to store, to show, and to use as a name in a zip.</summary>
    public static string NameOf(string path)
    {
        var name = string.Concat(path.Split('/', '\\')[^1].Select(c => char.IsControl(c) ? ' ' : c));
        return
            Text.Tidy(name.Length < Text.MaxLine ? name : name[^(Text.MaxLine - 1)..], Text.MaxLine + 1)
                is not ("" or "." or "..")
                    and var tidy
            ? tidy
            : "unnamed";
    }

    public Stream Open() => new BufferedStream(new View(content), 1 << 16);

    public void Dispose() => content.Dispose();

    /// <summary>Reads with a position of its own, so that one file can be parsed and packed at once.</summary>
    private sealed class View(FileStream file) : ReadOnlyStream
    {
        private readonly Microsoft.Win32.SafeHandles.SafeFileHandle handle = file.SafeFileHandle;

        public override bool CanSeek => true;

        public override long Length => RandomAccess.GetLength(handle);

        public override long Position { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var count = RandomAccess.Read(handle, buffer, Position);
            Position += count;
            return count;
        }

        public override long Seek(long offset, SeekOrigin origin) =>
            offset
                + origin switch
                {
                    SeekOrigin.Begin => 0,
                    SeekOrigin.Current => Position,
                    _ => Length,
                }
                is >= 0
                    and var place
                ? Position = place
                : throw new IOException("The position is before the start of the file.");
    }
}
