using System.Text;
using Npgsql;
using Sparhawk.Infrastructure.CutSets;

namespace Sparhawk.Infrastructure.Records;

internal sealed class RecordKeeper(Store store) : IRecords
{
    public async Task<Download> DossierAsync(string caseKey, Entry head, string reportHtml, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var chain = Ledger.ReadAsync(connection, Streams.Chain(caseKey), cancel);
        var events = await chain.Where(stored => stored.Sequence <= head.Sequence).ToListAsync(cancel);

        var content = await PrivateFiles.ScratchAsync(async output =>
        {
            using var zip = new HashedZip(output);
            await zip.AddLinesAsync(HashedZip.Events, events.Select(Json.Write).ToAsyncEnumerable());
            await zip.AddAsync(Dossier.ReportPath, Encoding.UTF8.GetBytes(reportHtml));
            await AddSourceFilesAsync(zip, events, connection, cancel);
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

    private static async Task AddSourceFilesAsync(
        HashedZip zip,
        List<ChainedEvent> events,
        NpgsqlConnection connection,
        CancellationToken cancel
    )
    {
        var imports = events.Select(stored => stored.ReadFact()).OfType<ModelFact>();
        var files = imports.SelectMany(import => import.Files).Distinct();
        foreach (var file in files)
        {
            await zip.AddAsync(Dossier.PathOf(file), write: entry =>
                Blobs.CopyAsync(connection, file.Sha256, entry, cancel)
            );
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
