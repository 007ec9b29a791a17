using System.IO.Compression;
using System.Security.Cryptography;
using Npgsql;

namespace Sparhawk.Infrastructure.CutSets;

/// <summary>Content that is hashed and packed in a scratch file.</summary>
internal sealed class StagedItem(string hash, FileStream packed, Action? stored = null) : IStagedItem
{
    public string Hash => hash;

    public Stream Packed => packed;

    public static FileStream Pack(Action<Stream> write) =>
        PrivateFiles.Scratch(scratch =>
        {
            using var gzip = new GZipStream(scratch, CompressionLevel.Fastest, leaveOpen: true);
            write(gzip);
        });

    /// <param name="stored">Told the hash when the content is written to the database.</param>
    public static StagedItem Of(Action<Stream> write, Action<string> stored)
    {
        using var sha = SHA256.Create();
        var packed = Pack(gzip =>
        {
            using var hashing = new CryptoStream(gzip, sha, CryptoStreamMode.Write, leaveOpen: true);
            write(hashing);
        });
        var hash = Convert.ToHexStringLower(sha.Hash!);
        return new(hash, packed, () => stored(hash));
    }

    public void OnStored() => stored?.Invoke();

    public void Dispose() => packed.Dispose();
}

/// <summary>The table of content by SHA-256. Whatever is read from it is checked against its hash.</summary>
internal static class Blobs
{
    private const int PartSize = 1 << 20;

    public static async Task WriteAsync(
        NpgsqlConnection connection,
        IReadOnlyList<IStagedItem> items,
        CancellationToken cancel
    )
    {
        // Two cases may import the same file at once. Taking the locks in order rules out a deadlock.
        foreach (
            var item in items
                .Cast<StagedItem>()
                .DistinctBy(item => item.Hash)
                .OrderBy(item => item.Hash, StringComparer.Ordinal)
        )
        {
            await connection.ExecuteAsync(
                $"select pg_advisory_xact_lock({Sql.LockKey("'blob ' || $1")})",
                [item.Hash],
                cancel
            );
            if (
                await connection.ScalarAsync<bool>(
                    "select exists (select from blobs where hash = $1)",
                    [item.Hash],
                    cancel
                )
            )
                continue;
            await WriteAsync(connection, item.Hash, item.Packed, cancel);
            item.OnStored();
        }
    }

    public static async Task WriteAsync(
        NpgsqlConnection connection,
        string hash,
        Stream packed,
        CancellationToken cancel
    )
    {
        await using var copy = await connection.BeginBinaryImportAsync(
            "copy blobs (hash, part, bytes) from stdin (format binary)",
            cancel
        );
        var buffer = new byte[PartSize];
        for (var (part, count) = (0, PartSize); count == PartSize; part++)
        {
            count = packed.ReadAtLeast(buffer, PartSize, throwOnEndOfStream: false);
            await copy.WriteRowAsync(cancel, hash, part, new ReadOnlyMemory<byte>(buffer, 0, count));
        }
        await copy.CompleteAsync(cancel);
    }

    public static async Task CopyPackedAsync(
        NpgsqlConnection connection,
        string hash,
        Stream target,
        CancellationToken cancel
    )
    {
        await foreach (
            var part in connection.RowsAsync(
                "select bytes from blobs where hash = $1 order by part",
                [hash],
                row => row.GetFieldValue<byte[]>(0),
                cancel
            )
        )
            target.Write(part);
    }

    /// <summary>The content is checked before <paramref name="read"/> sees any of it.</summary>
    public static async Task ReadAsync(
        NpgsqlConnection connection,
        string hash,
        Action<Stream> read,
        CancellationToken cancel
    )
    {
        await using var packed = await PrivateFiles.ScratchAsync(scratch =>
            CopyPackedAsync(connection, hash, scratch, cancel)
        );
        try
        {
            using var check = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
            if (Convert.ToHexStringLower(SHA256.HashData(check)) != hash)
                throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            throw new DamagedRecordException(
                $"The stored file or cut set list {hash} is missing or does not match its hash."
            );
        }
        packed.Position = 0;
        using var content = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        read(content);
    }
}
