namespace Sparhawk.Application.Exports;

/// <param name="Table">ratings, basic-events or cut-sets.</param>
/// <param name="Format">csv (the default) or xlsx.</param>
[Allow]
public sealed record GetTemplate(string Table, string? Format = null) : IRequest<Download>;

internal sealed class GetTemplateHandler(IExporter exporter) : IRequestHandler<GetTemplate, Download>
{
    public Task<Download> Handle(GetTemplate request, CancellationToken cancel) =>
        request.Format is null or "csv" or "xlsx"
            ? Task.FromResult(
                exporter.Template(Kebab.Parse<TemplateTable>(request.Table, "table"), request.Format == "xlsx")
            )
            : throw new BadInputException("format", "must be csv or xlsx.");
}
