using System.IO.Compression;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>An upload's files, with each zip replaced by those inside it. It keeps the zips open.</summary>
internal sealed class UnpackedUpload : IDisposable
{
    private readonly List<InputFile> files = [];
    private readonly List<ZipArchive> zips = [];

    private UnpackedUpload() { }

    public IReadOnlyList<InputFile> Files => files;

    public static UnpackedUpload Open(IReadOnlyList<IUpload> uploads)
    {
        var unpacked = new UnpackedUpload();
        try
        {
            foreach (var upload in uploads)
                unpacked.Add(upload);

            return unpacked;
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var zip in zips)
            zip.Dispose();
    }

    private void Add(IUpload upload)
    {
        var file = new InputFile(upload.File.Name, upload.File.Bytes, InZip: false, Open: _ => upload.Open());
        if (file.Extension != ".ZIP")
        {
            files.Add(file);
            return;
        }

        var bytesLeft = ImportReader.MostBytes - files.Sum(earlier => earlier.Length);
        var zip = Zips.Open(file, upload.Open(), bytesLeft, "a zip");
        zips.Add(zip);
        files.AddRange(Zips.Files(zip));
    }
}
