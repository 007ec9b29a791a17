namespace Sparhawk.Application.Exports;

/// <param name="Table">ratings, basic-events or cut-sets.</param>
/// <param name="Format">csv (the default) or xlsx.</param>
[Allow]
public sealed record GetTemplate(string Table, string? Format = null) : IRequest<Download>;

internal sealed class GetTemplateHandler(IExporter exporter) : IRequestHandler<GetTemplate, Download>
{
    public Task<Download> Handle(GetTemplate request, CancellationToken cancel)
    {
        if (request.Format is not (null or "csv" or "xlsx"))
            throw new BadInputException("format", "must be csv or xlsx.");

        var table = Kebab.Parse<TemplateTable>(request.Table, "table");
        var template = exporter.Template(table, workbook: request.Format == "xlsx");
        return Task.FromResult(template);
    }
}
