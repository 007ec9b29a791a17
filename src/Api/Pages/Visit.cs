using Microsoft.AspNetCore.Antiforgery;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Pages;

/// <summary>What a page needs of its request: who is looking, at what, on which basis and as of when. Pages send the same requests as routes.</summary>
public sealed class Visit(
    IHttpContextAccessor accessor,
    ISender sender,
    Caller caller,
    ServerSettings settings,
    IAntiforgery antiforgery
)
{
    private readonly HttpContext context = accessor.HttpContext!;
    private Task<CaseInfo>? caseInfo;
    private Task<AnalysisView>? analysis;

    public Account? Me => caller.Credential?.Account;

    public bool IsFresh => caller.Credential?.IsFresh == true;

    public ServerSettings Settings => settings;

    public string Path => context.Request.Path;

    public string AntiforgeryToken => antiforgery.GetAndStoreTokens(context).RequestToken!;

    public string Case => Route("case");

    public string Hfe => Route("hfe");

    public string List => Route("list");

    public string? Basis => this["basis"];

    public string? AsOf => this["asOf"];

    public string? Cursor => this["cursor"];

    /// <summary>Whether the page shows the past, which cannot be changed.</summary>
    public bool IsPast => (AsOf ?? this["version"]) is not null;

    /// <summary>A query parameter, or null if it is absent or blank.</summary>
    public string? this[string name] =>
        context.Request.Query[name].LastOrDefault() is { } value && !string.IsNullOrWhiteSpace(value)
            ? value.Trim()
            : null;

    public int? Number(string name) =>
        this[name] is not { } text ? null
        : int.TryParse(text, out var value) ? value
        : throw new BadInputException(name, "must be a whole number.");

    public bool May(params Role[] roles) => !IsPast && Me is { } me && roles.Any(me.Is);

    public bool MayEdit(AnalysisView view) => May(Role.Analyst) && view.Status == Status.Draft;

    public Task<T> AskAsync<T>(IRequest<T> request) => sender.Send(request, context.RequestAborted);

    public Task<CaseInfo> CaseAsync() => caseInfo ??= AskAsync(new GetCase(Case, AsOf));

    public Task<AnalysisView> AnalysisAsync() =>
        analysis ??= AskAsync(new GetAnalysis(Case, Hfe, Number("version"), AsOf));

    /// <summary>The status of each HFE that has an analysis, for tables that link to them.</summary>
    public async Task<Dictionary<HfeName, Status>> StatusesAsync()
    {
        var statuses = new Dictionary<HfeName, Status>();
        for (var cursor = ""; cursor is not null; )
        {
            var page = await AskAsync(new ListAnalyses(Case, AsOf, null, cursor));
            foreach (var view in page.Items)
                statuses[view.Hfe] = view.Status;
            cursor = page.Next;
        }
        return statuses;
    }

    /// <summary>Whether the page is about the total of a list that has none.</summary>
    public async Task<bool> NeedsGroupAsync() =>
        (this["group"] ?? this["combination"] ?? this["cutSet"]) is null
        && (await CaseAsync()).Lists.Any(list =>
            !list.HasTotal && list.Name.Equals(List, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>A link that keeps the basis and the moment.</summary>
    public string Keep(string url) => url.With(("basis", Basis), ("asOf", AsOf));

    /// <summary>This page, with some parameters changed.</summary>
    public string Here(params (string Name, object? Value)[] changes) =>
        Path.With([.. Others([.. changes.Select(change => change.Name)]), .. changes]);

    /// <summary>The parameters that a form which sets <paramref name="names"/> must pass on. Paging starts again.</summary>
    public IEnumerable<(string Name, object? Value)> Others(params string[] names) =>
        context
            .Request.Query.Keys.Except([.. names, "cursor"])
            .Select(name => (name, (object?)this[name]))
            .Where(pair => pair.Item2 is not null);

    private string Route(string name) => context.Request.RouteValues[name] as string ?? "";
}

/// <summary>Where a page stands in a collection.</summary>
public sealed record Pager(int Size, int Shown, long Total, bool Exact, string? Next)
{
    public static Pager Of<T>(Page<T> page, int size) =>
        new(size, page.Items.Count, page.Total, page.TotalIsExact, page.Next);
}

/// <summary>A form of one text and one button, which is what most steps of a review are.</summary>
public sealed record TextForm(
    string Api,
    int? Version,
    string Field,
    string Label,
    string Button,
    string? Value = null,
    bool Primary = false
);
