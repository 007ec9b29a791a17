namespace Sparhawk.Api.Routes;

internal static class ApprovalRoutes
{
    public static IEndpointRouteBuilder MapApprovals(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Approval");
        routes.Get<GetResultQueue, Page<WaitingResult>>("/queue/results", "The results that await review or signature");

        var approval = routes.MapGroup("/cases/{case}/approval");
        approval.Get<GetApproval, ApprovalView>(
            "",
            "Where the case's result stands, and whether its approval is current"
        );
        approval.Send<SubmitResult, ApprovalView>("POST", "/submit", "Submit the result on the signed basis");
        approval.Send<ReturnResult, ApprovalView>("POST", "/return", "Return the result");
        approval.Send<ReviewResult, ApprovalView>("POST", "/review", "Review the result. It needs If-Match");
        approval.Send<SignOffResult, ApprovalView>("POST", "/sign-off", "Approve the result. It needs If-Match");

        approval.Send<RaiseResultFinding, ApprovalView>("POST", "/findings", "Raise a finding on the result");
        approval.Send<AnswerResultFinding, ApprovalView>("POST", "/findings/{id}/response", "Answer a finding");
        approval.Send<CloseResultFinding, ApprovalView>("POST", "/findings/{id}/close", "Close a finding");

        return api;
    }
}
