using System.IO.Compression;
using System.IO.Hashing;

namespace Sparhawk.Infrastructure.Imports;

internal static class Zips
{
    private const int MostEntries = 10_000,
        MostRatio = 500;

    /// <summary>Refuses a bomb by the sizes that it declares. The runtime never unpacks more than is declared.</summary>
    public static ZipArchive Open(InputFile file, Stream content, long mostBytes, string format)
    {
        ZipArchive zip;
        try
        {
            zip = new(content, ZipArchiveMode.Read);
            if (zip.Entries.Count > MostEntries)
                throw file.TooLarge(null, $"A zip may hold {MostEntries:N0} files.");
        }
        catch (Exception e) when (e is InvalidDataException or IOException or ArgumentException)
        {
            throw file.IsNot(format, null, "it is another kind of file, or it was cut short.");
        }
        var unpacked = zip.Entries.Sum(entry => Math.Abs((double)entry.Length));
        if (unpacked > mostBytes)
            throw file.TooLarge(
                null,
                $"It unpacks to {unpacked / (1 << 20):N0} MiB, and the limit is {mostBytes >> 20:N0} MiB."
            );
        if (unpacked > 64 << 20 && unpacked > (double)MostRatio * file.Length)
            throw file.TooLarge(
                null,
                $"It unpacks to {unpacked / (1 << 20):N0} MiB, more than the limit of {MostRatio} times its own size."
            );
        return zip;
    }

    /// <summary>Leaves out folders, and the shadow files that macOS and Office add.</summary>
    public static IEnumerable<InputFile> Files(ZipArchive zip) =>
        from entry in zip.Entries
        let name = entry.FullName.Split('/', '\\')[^1]
        where name is not "" && !name.StartsWith("._") && !name.StartsWith("~$")
        select new InputFile(Upload.NameOf(name), entry.Length, true, _ => Checked(entry));

    /// <summary>The runtime does not check an entry's CRC, and a flipped bit can be a different number.</summary>
    public static Stream Checked(ZipArchiveEntry entry)
    {
        var crc = new Crc32();
        return new WatchedStream(entry.Open(), block =>
        {
            crc.Append(block);
            if (block.IsEmpty && crc.GetCurrentHashAsUInt32() != entry.Crc32)
                throw new InvalidDataException("Its checksum is wrong.");
        });
    }
}
