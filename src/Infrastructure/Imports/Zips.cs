using System.IO.Compression;
using System.IO.Hashing;

namespace Sparhawk.Infrastructure.Imports;

internal static class Zips
{
    private const int Mebibyte = 1 << 20;
    private const int MostEntries = 10_000;
    private const int MostRatio = 500;
    private const int MostBytesAtAnyRatio = 64 * Mebibyte;

    /// <summary>Refuses a bomb by the sizes that it declares. The runtime never unpacks more than that.</summary>
    public static ZipArchive Open(InputFile file, Stream content, long mostBytes, string format)
    {
        ZipArchive zip;
        try
        {
            zip = new ZipArchive(content, ZipArchiveMode.Read);
            if (zip.Entries.Count > MostEntries)
                throw file.TooLarge(line: null, $"A zip may hold {MostEntries:N0} files.");
        }
        catch (Exception e) when (e is InvalidDataException or IOException or ArgumentException)
        {
            throw file.IsNot(format, line: null, "it is another kind of file, or it was cut short.");
        }

        CheckUnpackedSize(file, zip, mostBytes);
        return zip;
    }

    /// <summary>Leaves out folders, and the shadow files that macOS and Office add.</summary>
    public static IEnumerable<InputFile> Files(ZipArchive zip)
    {
        foreach (var entry in zip.Entries)
        {
            var name = entry.FullName.Split('/', '\\')[^1];
            var isFolder = name is "";
            var isShadow = name.StartsWith("._") || name.StartsWith("~$");
            if (isFolder || isShadow)
                continue;

            yield return new InputFile(Upload.NameOf(name), entry.Length, InZip: true, Open: _ => OpenChecked(entry));
        }
    }

    /// <summary>The runtime does not check an entry's CRC, and a flipped bit can be a different number.</summary>
    public static Stream OpenChecked(ZipArchiveEntry entry)
    {
        var crc = new Crc32();
        return new WatchedStream(entry.Open(), block =>
        {
            crc.Append(block);

            var atEnd = block.IsEmpty;
            if (atEnd && crc.GetCurrentHashAsUInt32() != entry.Crc32)
                throw new InvalidDataException("Its checksum is wrong.");
        });
    }

    private static void CheckUnpackedSize(InputFile file, ZipArchive zip, long mostBytes)
    {
        var unpackedBytes = zip.Entries.Sum(entry => Math.Abs((double)entry.Length));
        var unpackedMiB = unpackedBytes / Mebibyte;

        if (unpackedBytes > mostBytes)
        {
            var limitMiB = mostBytes >> 20;
            throw file.TooLarge(line: null, $"It unpacks to {unpackedMiB:N0} MiB, and the limit is {limitMiB:N0} MiB.");
        }

        if (unpackedBytes > MostBytesAtAnyRatio && unpackedBytes > (double)MostRatio * file.Length)
        {
            throw file.TooLarge(
                line: null,
                $"It unpacks to {unpackedMiB:N0} MiB, more than the limit of {MostRatio} times its own size."
            );
        }
    }
}
