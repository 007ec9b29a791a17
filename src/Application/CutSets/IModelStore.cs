namespace Sparhawk.Application.CutSets;

/// <summary>Content that is hashed and packed, ready to be stored with the event that names it.</summary>
public interface IStagedItem : IDisposable
{
    string Hash { get; }
}

/// <summary>
/// The bulk of imports. Everything in it is named by its hash and never changes, so no copy of it can be stale.
/// </summary>
public interface IModelStore
{
    Task<Catalog> CatalogAsync(string? hash, CancellationToken cancel);

    Task<ValuedList> ListAsync(ListRevision list, CancellationToken cancel);

    /// <summary>Reduced to the HFEs that the list has in this view of the case.</summary>
    Task<ReducedList> ReduceAsync(ListRevision list, CaseView view, Basis basis, CancellationToken cancel);

    Task<Stream> OpenFileAsync(SourceFile file, CancellationToken cancel);

    IStagedItem Stage(Catalog catalog);

    IStagedItem Stage(CutSetList list);

    IStagedItem Stage(ImmutableArray<BasicEvent> values);

    IStagedItem Stage(IUpload upload, CancellationToken cancel);
}
