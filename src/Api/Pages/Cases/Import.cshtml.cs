using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.Cases;

internal sealed class ImportModel(Visit visit) : ReadOnlyPage
{
    private const int PageSize = 50;

    public static IReadOnlyList<TemplateLink> Templates { get; } = [.. Enum.GetValues<TemplateTable>().Select(LinkTo)];

    public CaseHeader Header { get; private set; } = null!;

    public string Home => Links.Case(Header.Case.Key);

    public Page<Row> Imports { get; private set; } = null!;

    public Pager Pager => Pager.Of(Imports, PageSize);

    public override async Task OnGetAsync()
    {
        Header = await CaseHeader.LoadAsync(visit, hasBasis: false);
        var jobs = await visit.AskAsync(new ListImports(Header.Case.Key, PageSize, visit.Cursor));

        Imports = jobs.Select(job => new Row(job, Url: $"{Home}/imports/{job.Id}", OutcomeOf(job)));
    }

    private static TemplateLink LinkTo(TemplateTable table) =>
        new TemplateLink(Name: table.Words(), Url: $"{Links.Api}/templates/{table.Id()}");

    private static string OutcomeOf(ImportJob job) =>
        job switch
        {
            { State: ImportState.Running } => $"Running, {job.Progress:P0}",
            { Cancelled: true } => "Cancelled",
            { State: ImportState.Failed } => "Refused: " + Text.Count(job.Problems.Length, "problem"),
            { Preview: true } => "Preview only",
            { Report.Changed: false } => "Nothing to change",
            _ => "Imported",
        };

    internal sealed record TemplateLink(string Name, string Url);

    internal sealed record Row(ImportJob Job, string Url, string Outcome);
}
