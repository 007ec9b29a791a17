using System.Text;
using Sparhawk.Infrastructure.CutSets;

namespace Sparhawk.Infrastructure.Records;

internal sealed class RecordKeeper(Store store) : IRecords
{
    public async Task<Download> DossierAsync(string caseKey, Entry head, string reportHtml, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        var events = await Ledger
            .ReadAsync(connection, Streams.Chain(caseKey), 1, cancel)
            .Where(e => e.Sequence <= head.Sequence)
            .ToListAsync(cancel);
        var content = await PrivateFiles.ScratchAsync(async output =>
        {
            using var zip = new HashedZip(output);
            await zip.AddLinesAsync(HashedZip.Events, events.Select(Json.Write).ToAsyncEnumerable());
            await zip.AddAsync(Dossier.ReportPath, Encoding.UTF8.GetBytes(reportHtml));
            foreach (
                var file in events
                    .Select(e => e.ReadFact())
                    .OfType<ModelFact>()
                    .SelectMany(fact => fact.Files)
                    .Distinct()
            )
                await zip.AddAsync(Dossier.PathOf(file), entry =>
                    Blobs.ReadAsync(connection, file.Sha256, blob => blob.CopyTo(entry), cancel)
                );
            store.Keys.Current();
            var manifest = Encoding.UTF8.GetBytes(
                Json.Write(
                    new DossierManifest(
                        Dossier.Format,
                        caseKey,
                        DateTime.UtcNow,
                        head.Sequence,
                        head.Hash,
                        [.. store.Keys.Fingerprints()],
                        [.. zip.Entries]
                    )
                )
            );
            await zip.AddAsync(HashedZip.Manifest, manifest);
            await zip.AddAsync(Dossier.SealPath, Encoding.UTF8.GetBytes(Json.Write(store.Keys.Sign(manifest))));
        });
        return new($"{caseKey}-dossier-{head.Event.Fact.At:yyyyMMdd'T'HHmmss'Z'}.zip", "application/zip", content);
    }

    public async Task<Verification> VerifyAsync(string caseKey, IUpload? earlier, CancellationToken cancel)
    {
        await using var dossier = earlier?.Open();
        return await StoreCheck.VerifyAsync(store, caseKey, dossier, [], cancel);
    }

    public IReadOnlyList<KeyInfo> Keys() =>
        [.. store.Keys.Fingerprints().Reverse().Select((fingerprint, i) => new KeyInfo(fingerprint, i == 0))];
}
