namespace Sparhawk.Api.Routes;

internal static class CutSetRoutes
{
    public static IEndpointRouteBuilder MapCutSets(this IEndpointRouteBuilder api)
    {
        var inCase = api.MapGroup("/cases/{case}").WithTags("Cut sets");
        inCase.Get<GetLists, Page<ListInfo>>("/lists", "List a case's cut set lists");
        inCase.Get<GetStandings, Page<Standing>>("/standings", "Every analysis's status and levels of dependence");
        inCase.Get<GetAudit, AuditPage>("/audit", "Audit the case, by effect on the total").Costly();
        inCase.Send<WhatIf, WhatIfResult>(
            "POST",
            "/what-if",
            "The effect of ratings or a dependence on the totals, storing nothing"
        );

        inCase.Send<RequestWaiver, CaseInfo>("POST", "/waivers", "Ask to waive the joint floor for a combination");
        inCase.Send<AcceptWaiver, CaseInfo>("POST", "/waivers/{id}/accept", "Accept someone else's waiver");
        inCase.Send<RevokeWaiver, CaseInfo>("POST", "/waivers/{id}/revoke", "Revoke a waiver or a request for one");

        var list = inCase.MapGroup("/lists/{list}");
        list.Send<RetireList, CaseInfo>("POST", "/retire", "Take a list out of the case");
        list.Send<ChooseMainList, CaseInfo>("POST", "/make-main", "Make a list the case's main one");
        list.Send<CountGroups, CaseInfo>("PUT", "/counted", "Choose the groups that a list's total adds");

        list.Get<GetResults, ListResults>("/results", "The total, and the value of each group and end state");
        list.Get<GetCutSets, Page<CutSetResult>>("/cut-sets", "Cut sets, the largest first");
        list.Get<GetCombinations, Page<Combination>>("/combinations", "Each set of HFEs that fail together");
        list.Get<GetPairs, PairPage>(
                "/pairs",
                "Pairs of HFEs, the unassessed first by how much they could raise the total"
            )
            .Costly();
        list.Get<GetPairsOfHfe, PairPage>("/pairs/{hfe}", "The pairs that hold one HFE");
        list.Get<GetPairsAmong, PairPage>("/pairs-among", "The pairs among the HFEs that are named").Costly();
        list.Get<GetImportance, Page<Importance>>("/importance", "The importance of each HFE");
        list.Get<GetUncertainty, UncertaintyResult>(
                "/uncertainty",
                "Monte Carlo on the total, a group or a combination"
            )
            .Costly();

        list.Get<GetValueHistory, ValueHistoryPage>(
            "/history",
            "The history of the total, or of the group that is named"
        );
        list.Get<GetValueHistory, ValueHistoryPage>("/cut-sets/{cutSet}/history", "The history of a cut set");
        list.Get<GetValueHistory, ValueHistoryPage>(
            "/combinations/{combination}/history",
            "The history of a combination"
        );
        list.Get<GetHistoryOutline, HistoryOutline>("/history/outline", "A whole history, thinned for a chart");
        list.Get<GetDifference, Difference>(
            "/difference",
            "The difference between two moments, by the changes that made it"
        );

        return api;
    }
}
