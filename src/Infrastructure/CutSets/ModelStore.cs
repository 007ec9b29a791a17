using System.Text.Json;

namespace Sparhawk.Infrastructure.CutSets;

internal sealed class ModelStore(Store store) : IModelStore
{
    private const long Budget = 400L << 20;
    private const int BytesPerEvent = 600;

    private readonly ContentCache cache = new(Budget);

    public Task<Catalog> CatalogAsync(string? hash, CancellationToken cancel) =>
        hash is null ? Task.FromResult(Catalog.Empty) : LoadAsync(hash, ReadJson<Catalog>, Weight, cancel);

    public async Task<ValuedList> ListAsync(ListRevision list, CancellationToken cancel) =>
        new(
            await LoadAsync(list.CutSetsHash, ListCodec.Read, cutSets => cutSets.Bytes, cancel),
            await LoadAsync(list.ValuesHash, ReadJson<ImmutableArray<BasicEvent>>, Weight, cancel)
        );

    public async Task<ReducedList> ReduceAsync(ListRevision list, CaseView view, Basis basis, CancellationToken cancel)
    {
        var source = await ListAsync(list, cancel);
        var hfes = ReducedList.HfesOf(source.Values, view, basis);
        // A reduction keeps its list alive, so it is charged for it.
        return await cache.GetAsync(
            $"{list.CutSetsHash} {list.ValuesHash} {string.Join(' ', hfes.Select(hfe => $"{hfe.Event}:{hfe.Name}"))}",
            () => Task.FromResult(new ReducedList(source, hfes)),
            reduced => reduced.Bytes + source.List.Bytes,
            cancel
        );
    }

    public async Task<Stream> OpenFileAsync(SourceFile file, CancellationToken cancel)
    {
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        return await PrivateFiles.ScratchAsync(scratch =>
            Blobs.ReadAsync(connection, file.Sha256, content => content.CopyTo(scratch), cancel)
        );
    }

    public IStagedItem Stage(Catalog catalog) => StageJson(catalog, Weight(catalog));

    public IStagedItem Stage(ImmutableArray<BasicEvent> values) => StageJson(values, Weight(values));

    public IStagedItem Stage(CutSetList list) =>
        StagedItem.Of(output => ListCodec.Write(output, list), hash => cache.Put(hash, list, list.Bytes));

    public IStagedItem Stage(IUpload upload, CancellationToken cancel) =>
        new StagedItem(
            upload.File.Sha256,
            StagedItem.Pack(output =>
            {
                using var content = new WatchedStream(upload.Open(), _ => cancel.ThrowIfCancellationRequested());
                content.CopyTo(output, 1 << 18);
            })
        );

    private static long Weight(Catalog catalog) => Weight(catalog.Events);

    private static long Weight(ImmutableArray<BasicEvent> events) => (long)BytesPerEvent * events.Length;

    private static T ReadJson<T>(Stream content) => JsonSerializer.Deserialize<T>(content, Json.Stored)!;

    private StagedItem StageJson<T>(T value, long bytes)
        where T : notnull =>
        StagedItem.Of(
            output => JsonSerializer.Serialize(output, value, Json.Stored),
            hash => cache.Put(hash, value, bytes)
        );

    private Task<T> LoadAsync<T>(string hash, Func<Stream, T> read, Func<T, long> bytes, CancellationToken cancel)
        where T : notnull =>
        cache.GetAsync(
            hash,
            async () =>
            {
                // Others may be waiting for this load, so it does not end with the request that began it.
                await using var connection = await store.Source.OpenConnectionAsync(CancellationToken.None);
                T? value = default;
                await Blobs.ReadAsync(connection, hash, content => value = read(content), CancellationToken.None);
                return value!;
            },
            bytes,
            cancel
        );
}
