using System.IO.Compression;
using System.Text.Json;

namespace Sparhawk.Infrastructure.Records;

/// <param name="Keys">The fingerprints of the keys that the exporting server held, for which its seal vouches.</param>
public sealed record DossierManifest(
    int Format,
    string Case,
    DateTime CreatedAt,
    long Events,
    string Head,
    ImmutableArray<string> Keys,
    ImmutableArray<ZipEntryHash> Entries
);

/// <summary>The check of a dossier, which needs no server. docs/records.md gives the format.</summary>
public static class Dossier
{
    public const int Format = 1;
    public const string SealPath = "manifest.seal",
        ReportPath = "report.html";

    public static string PathOf(SourceFile file) => $"files/{file.Sha256}/{file.Name}";

    /// <param name="trusted">Fingerprints. With none, the dossier is only checked against itself.</param>
    public static Verification Verify(Stream dossier, IReadOnlyCollection<string> trusted) =>
        Read(dossier, trusted).Outcome;

    internal static (Verification Outcome, DossierManifest? Manifest) Read(
        Stream dossier,
        IReadOnlyCollection<string> trusted
    )
    {
        try
        {
            using var zip = new ZipArchive(dossier, ZipArchiveMode.Read, leaveOpen: true);
            return Check(zip, trusted);
        }
        catch (Exception e)
            when (e
                    is DamagedRecordException
                        or InvalidDataException
                        or IOException
                        or JsonException
                        or ArgumentException
                        or NotSupportedException
            )
        {
            return (
                Verification.Failed(
                    "the dossier",
                    e is DamagedRecordException ? e.Message : $"It is not a readable dossier: {e.Message}"
                ),
                null
            );
        }
    }

    private static (Verification, DossierManifest) Check(ZipArchive zip, IReadOnlyCollection<string> trusted)
    {
        var bytes = HashedZip.Bytes(zip, HashedZip.Manifest);
        var seal = JsonSerializer.Deserialize<Seal>(HashedZip.Bytes(zip, SealPath), Json.Stored);
        if (seal?.Covers(bytes) != true)
            throw new DamagedRecordException("manifest.json does not match its seal.");
        var key = seal.Fingerprint();
        if (trusted.Count > 0 && !trusted.Contains(key))
            throw new DamagedRecordException($"It is sealed with the key {key}, which is not a trusted one.");
        var manifest = JsonSerializer.Deserialize<DossierManifest>(bytes, Json.Stored);
        if (manifest?.Format > Format)
            throw new DamagedRecordException(
                $"It has format {manifest.Format}, from a newer Sparhawk. This one reads up to format {Format}."
            );
        if (
            manifest is not { Case: not null, Keys.IsDefault: false, Entries.IsDefault: false }
            || manifest.Entries.Any(entry => entry is null)
        )
            throw new DamagedRecordException("manifest.json lacks required fields.");

        var chain = new ChainCheck(Streams.Chain(manifest.Case));
        foreach (var line in HashedZip.Lines(zip, HashedZip.Events))
            chain.Add(Parse(line, chain.Hashes.Count + 1));
        if (chain.Hashes.Count != manifest.Events || chain.Hashes.Count == 0)
            throw new DamagedRecordException(
                $"events.jsonl has {Text.Count(chain.Hashes.Count, "event")}, and the manifest says {manifest.Events:N0}."
            );
        if (chain.Hashes[^1] != manifest.Head)
            throw new DamagedRecordException(
                "The chain does not end in the hash that the manifest seals, so its events were rewritten."
            );
        HashedZip.Check(zip, manifest.Entries, HashedZip.Manifest, SealPath);
        if (
            chain.Files.FirstOrDefault(file => !manifest.Entries.Contains(new(PathOf(file), file.Sha256))) is { } absent
        )
            throw new DamagedRecordException(
                $"The source file {absent.Name} is missing, or is not the one that was imported."
            );

        var foreign = chain
            .Seals.Where(s => !manifest.Keys.Contains(s.Fingerprint) && !trusted.Contains(s.Fingerprint))
            .Select(s =>
                $"{s.Where}: it is sealed with the key {s.Fingerprint}, which the exporting server did not hold."
            )
            .ToList();
        if (trusted.Count > 0 && foreign.Count > 0)
            throw new DamagedRecordException(foreign[0]);
        return (
            new(
                null,
                $"the dossier of case {manifest.Case}",
                chain.Hashes.Count,
                chain.Seals.Count,
                [.. chain.Seals.Select(s => s.Fingerprint).Prepend(key).Distinct()],
                trusted.Count > 0
                    ? []
                    :
                    [
                        .. foreign,
                        "No key was given to trust. Compare the first fingerprint with one that you have from the server's owner.",
                    ]
            ),
            manifest
        );
    }

    private static ChainedEvent Parse(string line, int number)
    {
        try
        {
            return Json.Read<ChainedEvent>(line);
        }
        catch (JsonException)
        {
            throw new DamagedRecordException($"Line {number} of events.jsonl is not an event.");
        }
    }
}
