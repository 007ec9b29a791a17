namespace Sparhawk.Application.CutSets;

/// <summary><paramref name="StoredValue"/> is the PRA tool's own result, where an .SQA file gave one.</summary>
public sealed record GroupResult(
    string Name,
    double Value,
    int CutSets,
    bool InTotal,
    string? Initiator,
    string? EndState,
    double? StoredValue
);

public sealed record EndStateResult(string Name, double Value, int Sequences);

public sealed record ListResults(
    string List,
    int Revision,
    Basis Basis,
    double? Total,
    ImmutableArray<GroupResult> Groups,
    ImmutableArray<EndStateResult> EndStates
);

[Allow]
public sealed record GetResults(string Case, string List, string? Basis = null, string? AsOf = null)
    : IRequest<ListResults>,
        IListQuery;

internal sealed class GetResultsHandler(Quantifier quantifier, IModelStore models)
    : IRequestHandler<GetResults, ListResults>
{
    public async Task<ListResults> Handle(GetResults request, CancellationToken cancel)
    {
        var (view, results) = await quantifier.QuantifyAsync(request, cancel);
        var (revision, list) = (view.Case.RequireList(request.List), results.List);
        var sequences = (
            list.Kind == ListKind.Sequences ? (await models.CatalogAsync(view.Case.Catalog, cancel)).Sequences : []
        ).ToDictionary(sequence => sequence.Name, StringComparer.OrdinalIgnoreCase);
        var counts = new int[list.Groups.Length];
        foreach (var bucket in results.Reduced.Buckets)
            counts[results.Reduced.Cells[bucket.Cell].Group] += bucket.Count;
        ImmutableArray<GroupResult> groups =
        [
            .. list
                .Groups.Select(
                    (group, i) =>
                        new GroupResult(
                            group.Name,
                            results.GroupValues[i],
                            counts[i],
                            group.InTotal,
                            group.Initiator is { } initiator ? list.Events[initiator] : null,
                            sequences.GetValueOrDefault(group.Name)?.EndState,
                            sequences.GetValueOrDefault(group.Name)?.StoredValue
                        )
                )
                .OrderByDescending(group => group.Value),
        ];
        return new(
            revision.Name,
            revision.Revision,
            Quantifier.BasisOf(request.Basis),
            results.Total,
            groups,
            [
                .. groups
                    .Where(group => group.EndState is not null)
                    .GroupBy(group => group.EndState!)
                    .Select(state => new EndStateResult(state.Key, state.Sum(group => group.Value), state.Count()))
                    .OrderByDescending(state => state.Value),
            ]
        );
    }
}
