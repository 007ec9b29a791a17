namespace Sparhawk.Api.Pages.Analyses;

/// <summary>The addresses under which an analysis's tabs and forms lie.</summary>
internal static class AnalysisLinks
{
    public static string PageUrl(this AnalysisView analysis) => Links.Analysis(analysis.Case, analysis.Hfe);

    public static string TabUrl(this AnalysisView analysis, string tab) => $"{analysis.PageUrl()}/{tab}";

    public static string ApiUrl(this AnalysisView analysis) => Links.Api + analysis.PageUrl();

    public static string CaseApiUrl(this AnalysisView analysis) => Links.Api + Links.Case(analysis.Case);
}
