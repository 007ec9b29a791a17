using System.IO.Compression;
using Sparhawk.Infrastructure.Imports.OpenPsa;
using Sparhawk.Infrastructure.Imports.Saphire;
using Sparhawk.Infrastructure.Imports.Tables;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>Opens zips, and hands each file to the reader for its extension.</summary>
public sealed class ImportReader : IImportReader
{
    public const long MostBytes = 8L << 30;

    /// <summary>The limit for files that hold no cut sets, which are read into memory.</summary>
    public const long MostSmallBytes = 256L << 20;

    private const int GlanceBytes = 1 << 18;

    private static readonly string[] Bulk = [".SQC", ".ESC", ".FTC", ".XML", ".CSV", ".TSV", ".TXT"];

    public void Inspect(IReadOnlyList<IUpload> files) => WithFiles(files, inputs =>
        {
            var readers = Readers(new ImportContents(), out _);
            if (!inputs.Any(file => readers.ContainsKey(file.Extension)))
                throw NothingToRead(files, readers.Keys);
            foreach (var file in inputs.Where(file => readers.ContainsKey(file.Extension)))
            {
                if (file.Length > MostSmallBytes && !Bulk.Contains(file.Extension))
                    throw file.TooLarge(null, $"A file of this kind may have {MostSmallBytes >> 20} MiB.");
                try
                {
                    Guarded(file, () =>
                        Readers(new ImportContents(), out _)[file.Extension]
                            (file with { Glance = true, Open = _ => Glance(file.Open(false)) })
                    );
                }
                catch (Exception e) when (e is SeenEnoughException or BadFileException { Fault: FileFault.BadFile })
                {
                    // The full reading reports all of a file's problems together.
                }
            }
        });

    public ImportContents Read(IReadOnlyList<IUpload> files, Action<double> progress, CancellationToken cancel)
    {
        var contents = new ImportContents();
        WithFiles(files, inputs =>
        {
            var readers = Readers(contents, out var finish);
            var (total, done) = (
                Math.Max(1, inputs.Where(file => readers.ContainsKey(file.Extension)).Sum(file => file.Length)),
                0L
            );
            foreach (var file in inputs)
            {
                Stream Open(bool counts) => new WatchedStream(file.Open(counts), block =>
                    {
                        cancel.ThrowIfCancellationRequested();
                        if (counts)
                            progress(Math.Min(1, (double)(done += block.Length) / total));
                    });

                if (readers.TryGetValue(file.Extension, out var read))
                    contents.Problems.TryFile(() => Guarded(file, () => read(file with { Open = Open })));
                else
                    contents.Skipped.Add(file.Name);
            }
            contents.Problems.ThrowIfAny();
            if (contents.Skipped.Count == inputs.Count)
                throw NothingToRead(files, readers.Keys);
            finish();
        });
        return contents;
    }

    private static Dictionary<string, Action<InputFile>> Readers(ImportContents into, out Action finish)
    {
        var openPsa = new OpenPsaReader(into);
        finish = openPsa.Finish;
        return new()
        {
            [".BED"] = file => BasicEventFiles.ReadDescriptions(file, into),
            [".BEI"] = file => BasicEventFiles.ReadValues(file, into),
            [".BEH"] = file => WorksheetFile.Read(file, into),
            [".BEN"] = file => NotesFile.Read(file, into),
            [".ETA"] = file => EventTreeFiles.ReadInitiators(file, into),
            [".SQA"] = file => EventTreeFiles.ReadSequences(file, into),
            [".FAY"] = file => RulesFile.Read(file, into),
            [".SQC"] = file => new CutSetFile(file, ListKind.Sequences, into).Read(),
            [".ESC"] = file => new CutSetFile(file, ListKind.EndStates, into).Read(),
            [".FTC"] = file => new CutSetFile(file, ListKind.FaultTrees, into).Read(),
            [".XML"] = openPsa.Read,
            [".CSV"] = file => DelimitedFile.Read(file, into),
            [".TSV"] = file => DelimitedFile.Read(file, into),
            [".TXT"] = file => DelimitedFile.Read(file, into),
            [".XLSX"] = file => WorkbookFile.Read(file, into),
        };
    }

    private static BadFileException NothingToRead(IReadOnlyList<IUpload> files, IEnumerable<string> extensions) =>
        new(
            files[0].File.Name,
            null,
            $"Nothing here can be imported. Sparhawk reads {string.Join(", ", extensions)}, loose or in a zip.",
            FileFault.WrongFormat
        );

    private static void WithFiles(IReadOnlyList<IUpload> uploads, Action<List<InputFile>> use)
    {
        var (inputs, zips) = (new List<InputFile>(), new List<ZipArchive>());
        try
        {
            foreach (var upload in uploads)
            {
                var file = new InputFile(upload.File.Name, upload.File.Bytes, false, _ => upload.Open());
                if (file.Extension != ".ZIP")
                    inputs.Add(file);
                else
                {
                    zips.Add(Zips.Open(file, upload.Open(), MostBytes - inputs.Sum(input => input.Length), "a zip"));
                    inputs.AddRange(Zips.Files(zips[^1]));
                }
            }
            use(inputs);
        }
        finally
        {
            foreach (var zip in zips)
                zip.Dispose();
        }
    }

    private static void Guarded(InputFile file, Action read)
    {
        try
        {
            read();
        }
        catch (Exception e) when (file.InZip && e is InvalidDataException or IOException)
        {
            throw file.Problem(null, $"The zip is damaged or encrypted at this file. {e.Message}");
        }
    }

    private static WatchedStream Glance(Stream stream)
    {
        var seen = 0L;
        return new(stream, block => seen = seen > GlanceBytes ? throw new SeenEnoughException() : seen + block.Length);
    }

    private sealed class SeenEnoughException : OperationCanceledException;
}
