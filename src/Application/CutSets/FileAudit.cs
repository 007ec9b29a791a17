namespace Sparhawk.Application.CutSets;

/// <summary>
/// Imports files into a case that exists only in memory, with the same rules as a server. It needs no database.
/// </summary>
public sealed record FileAudit(
    CaseView View,
    Catalog Catalog,
    IReadOnlyDictionary<string, ValuedList> Lists,
    IReadOnlyList<FileProblem> Notes
)
{
    public static FileAudit Of(
        IImportReader reader,
        IReadOnlyList<IUpload> files,
        CaseSettings settings,
        CancellationToken cancel = default
    )
    {
        var view = CaseView.Evolve(
            null,
            new(null, new CaseOpened("audit", new("Audit", "", CaseKind.BaseModel), settings))
        );
        var model = ResolvedImport.Of(reader.Read(files, _ => { }, cancel), view, Catalog.Empty);
        var (events, _) = WorksheetImport.Plan(view, model.Worksheets, model.Catalog, model.Rules);
        var imported = new FilesImported(
            [],
            null,
            model.Rules,
            [.. model.Lists.Select(pair => ListRevision.Of(pair.Key, pair.Value.List, 1, "", ""))]
        );
        return new(view.After([.. events, new(null, imported)]), model.Catalog, model.Lists, model.Notes);
    }

    public Quantification Quantify(string list, Basis basis) =>
        Quantification.Of(new(Lists[list], ReducedList.HfesOf(Lists[list].Values, View, basis)), View, basis);

    public AuditPage Audit()
    {
        var list = View.Case.MainList() ?? View.Case.Lists.FirstOrDefault();
        return AuditPage.Of(
            View,
            Catalog,
            list,
            list is null ? null : Quantify(list.Name, Basis.Working),
            new(0, int.MaxValue)
        );
    }
}
