using System.IO.Compression;
using System.Security.Cryptography;

namespace Sparhawk.Infrastructure.CutSets;

/// <summary>Content that is hashed and packed in a scratch file.</summary>
internal sealed class StagedItem(string hash, FileStream packed, Action? stored = null) : IStagedItem
{
    public string Hash => hash;

    public Stream Packed => packed;

    public static FileStream Pack(Action<Stream> write)
    {
        return PrivateFiles.Scratch(scratch =>
        {
            using var gzip = new GZipStream(scratch, CompressionLevel.Fastest, leaveOpen: true);
            write(gzip);
        });
    }

    /// <param name="stored">Told the hash when the content is written to the database.</param>
    public static StagedItem Of(Action<Stream> write, Action<string> stored)
    {
        using var sha256 = SHA256.Create();
        var packed = Pack(gzip =>
        {
            using var hashing = new CryptoStream(gzip, sha256, CryptoStreamMode.Write, leaveOpen: true);
            write(hashing);
        });

        var hash = Convert.ToHexStringLower(sha256.Hash!);
        return new StagedItem(hash, packed, () => stored(hash));
    }

    public void OnStored() => stored?.Invoke();

    public void Dispose() => packed.Dispose();
}
