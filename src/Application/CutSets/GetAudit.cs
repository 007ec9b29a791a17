namespace Sparhawk.Application.CutSets;

/// <summary><paramref name="List"/> and its working total are what the effects are measured on.</summary>
public sealed record AuditPage(
    IReadOnlyList<AuditFinding> Items,
    long Total,
    string? Next,
    string? List,
    double? ListTotal,
    IReadOnlyDictionary<string, int> Codes
) : Page<AuditFinding>(Items, Total, Next)
{
    /// <param name="code">Only the findings of this kind. <see cref="Codes"/> still counts them all.</param>
    public static AuditPage Of(
        CaseView view,
        Catalog catalog,
        ListRevision? list,
        Quantification? results,
        Window window,
        string? code = null
    )
    {
        var findings = new Audit(view, catalog, results).Findings();
        var page = window.Over(findings.Where(finding => string.IsNullOrEmpty(code) || finding.Code == code).ToList());
        return new(
            page.Items,
            page.Total,
            page.Next,
            list?.Name,
            results?.Total,
            new SortedDictionary<string, int>(findings.CountBy(finding => finding.Code).ToDictionary())
        );
    }
}

/// <summary>Of the named list or else the case's main one.</summary>
[Allow]
public sealed record GetAudit(
    string Case,
    string? List = null,
    string? AsOf = null,
    int? Limit = null,
    string? Cursor = null,
    string? Code = null
) : IRequest<AuditPage>, IPaged;

internal sealed class GetAuditHandler(ICaseStore store, IModelStore models, Quantifier quantifier)
    : IRequestHandler<GetAudit, AuditPage>
{
    public async Task<AuditPage> Handle(GetAudit request, CancellationToken cancel)
    {
        var view = (await store.TimelineAsync(request.Case, request.AsOf, cancel)).Now;
        var list = string.IsNullOrEmpty(request.List)
            ? view.Case.MainList() ?? view.Case.Lists.FirstOrDefault()
            : view.Case.RequireList(request.List);
        var results = list is null ? null : await quantifier.QuantifyAsync(view, list, Basis.Working, cancel);
        return AuditPage.Of(
            view,
            await models.CatalogAsync(view.Case.Catalog, cancel),
            list,
            results,
            Window.Of(request),
            request.Code
        );
    }
}
