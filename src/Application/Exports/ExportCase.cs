namespace Sparhawk.Application.Exports;

/// <param name="Format">saphire, open-psa, xlsx or csv.</param>
/// <param name="Screening">For saphire and open-psa: raises every HFE to this value, for a rerun that brings back truncated cut sets.</param>
/// <param name="Deviates">For open-psa: gives each HFE as a beta deviate.</param>
[Allow]
public sealed record ExportCase(
    string Case,
    string Format,
    string? Basis = null,
    string? AsOf = null,
    double? Screening = null,
    bool? Deviates = null
) : IRequest<Download>;

internal sealed class ExportCaseHandler(ICaseStore store, IModelStore models, Quantifier quantifier, IExporter exporter)
    : IRequestHandler<ExportCase, Download>
{
    public async Task<Download> Handle(ExportCase request, CancellationToken cancel)
    {
        var (format, basis) = (Kebab.Parse<ExportFormat>(request.Format, "format"), Quantifier.BasisOf(request.Basis));
        if (
            request.Screening is { } screening
            && (screening is not (> 0 and <= 1) || format is ExportFormat.Xlsx or ExportFormat.Csv)
        )
            throw new BadInputException(
                "screening",
                "must be above 0 and at most 1, and goes with saphire or open-psa."
            );
        var timeline = await store.TimelineAsync(request.Case, request.AsOf, cancel);
        var lists = new List<(ListRevision, Quantification)>();
        foreach (var list in format is ExportFormat.Saphire or ExportFormat.Xlsx ? timeline.Now.Case.Lists : [])
            lists.Add((list, await quantifier.QuantifyAsync(timeline.Now, list, basis, cancel)));
        return exporter.Export(
            format,
            new(
                timeline,
                await models.CatalogAsync(timeline.Now.Case.Catalog, cancel),
                basis,
                Instants.Parse(request.AsOf) ?? timeline.LastChange,
                lists,
                request.Screening,
                request.Deviates ?? false
            )
        );
    }
}
