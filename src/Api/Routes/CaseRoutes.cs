using Sparhawk.Api.Pages;

namespace Sparhawk.Api.Routes;

internal static class CaseRoutes
{
    public static IEndpointRouteBuilder MapCases(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Cases");

        routes.Get<ListCases, Page<CaseInfo>>("/cases", "List cases");
        routes.Send<OpenCase, CaseInfo>("POST", "/cases", "Open a case, empty or based on another", created: AddressOf);
        routes.Get<GetCase, CaseInfo>("/cases/{case}", "Read a case");
        routes.Send<DescribeCase, CaseInfo>("PUT", "/cases/{case}", "Replace a case's title, plant and other details");
        routes.Send<ChangeSettings, CaseInfo>("PUT", "/cases/{case}/settings", "Change a case's settings");

        routes.Get<GetCaseHistory, Page<CaseHistoryItem>>(
            "/cases/{case}/history",
            "Every event of a case and its analyses, the newest first"
        );
        routes.Get<CompareWithBase, BaseComparison>(
            "/cases/{case}/comparison",
            "The change in each HEP and total against the base case"
        );
        routes.Get<GetDashboard, Dashboard>(
            "/dashboard",
            "Cases by stage, what is waiting, totals and the HFEs that matter most"
        );

        return api;
    }

    private static string AddressOf(CaseInfo info) => Links.Api + Links.Case(info.Key);
}
