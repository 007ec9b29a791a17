using System.Runtime.CompilerServices;
using System.Text;
using Npgsql;
using Sparhawk.Infrastructure.CutSets;

namespace Sparhawk.Infrastructure.Records;

internal sealed class RecordKeeper(Store store) : IRecords
{
    public async Task<Download> DossierAsync(string caseKey, Entry head, string reportHtml, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var content = await PrivateFiles.ScratchAsync(async output =>
        {
            using var zip = new HashedZip(output);
            List<SourceFile> files = [];
            await zip.AddLinesAsync(HashedZip.Events, EventLinesAsync(connection, caseKey, head, files, cancel));
            await zip.AddAsync(Dossier.ReportPath, Encoding.UTF8.GetBytes(reportHtml));
            foreach (var file in files.Distinct())
                await zip.AddAsync(Dossier.PathOf(file), entry =>
                    Blobs.CopyAsync(connection, file.Sha256, entry, cancel)
                );
            await AddSealedManifestAsync(zip, caseKey, head);
        });

        var name = $"{caseKey}-dossier-{head.Event.Fact.At:yyyyMMdd'T'HHmmss'Z'}.zip";
        return new Download(name, "application/zip", content);
    }

    public async Task<Verification> VerifyAsync(string caseKey, IUpload? earlier, CancellationToken cancel)
    {
        await using var dossier = earlier?.Open();
        return await StoreCheck.VerifyAsync(store, caseKey, dossier, trusted: [], cancel);
    }

    public IReadOnlyList<KeyInfo> Keys()
    {
        var newestFirst = store.Keys.Fingerprints().Reverse();
        return [.. newestFirst.Select((fingerprint, index) => new KeyInfo(fingerprint, Current: index == 0))];
    }

    /// <param name="files">Takes the source files that the events name.</param>
    private static async IAsyncEnumerable<string> EventLinesAsync(
        NpgsqlConnection connection,
        string caseKey,
        Entry head,
        List<SourceFile> files,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var ownStream = Streams.OfCase(caseKey);
        var events = Ledger.ReadAsync(connection, Streams.Chain(caseKey), cancel);
        await foreach (var stored in events.TakeWhile(stored => stored.Sequence <= head.Sequence))
        {
            if (stored.Stream == ownStream && stored.ReadFact() is ModelFact import)
                files.AddRange(import.Files);
            yield return Json.Write(stored);
        }
    }

    private async Task AddSealedManifestAsync(HashedZip zip, string caseKey, Entry head)
    {
        // Makes the first key if there is none, since the manifest must list the key that seals it.
        store.Keys.Current();

        var manifest = new DossierManifest(
            Format: Dossier.Format,
            Case: caseKey,
            CreatedAt: DateTime.UtcNow,
            Events: head.Sequence,
            Head: head.Hash,
            Keys: [.. store.Keys.Fingerprints()],
            Entries: [.. zip.Entries]
        );
        var manifestBytes = Encoding.UTF8.GetBytes(Json.Write(manifest));
        await zip.AddAsync(HashedZip.Manifest, manifestBytes);

        var seal = store.Keys.Sign(manifestBytes);
        await zip.AddAsync(Dossier.SealPath, Encoding.UTF8.GetBytes(Json.Write(seal)));
    }
}
