namespace Sparhawk.Application.Approvals;

/// <summary>Submits the main list's total on the signed basis.</summary>
[Allow(Role.Analyst)]
public sealed record SubmitResult(string? Conclusion) : ApprovalCommand;

internal sealed class SubmitResultHandler(ApprovalWriter writer, ApprovalReader reader, ICaseStore store)
    : IRequestHandler<SubmitResult, ApprovalView>
{
    public async Task<ApprovalView> Handle(SubmitResult request, CancellationToken cancel)
    {
        var conclusion = Justification.Of(request.Conclusion, "conclusion");

        // The list is loaded and reduced first, so that the case's lock is not held for that.
        var timeline = await store.TimelineAsync(request.Target.Case, asOf: null, cancel);
        await reader.ResultAsync(timeline.Now, cancel);

        async Task<CaseFact> DecideAsync(CaseView view)
        {
            var result = await reader.ResultAsync(view, cancel)
                ?? throw new RuleException("no-total", "The case has no list with a total, so it has no result yet.");
            return Approving.Submit(view, result, conclusion);
        }

        return await writer.DecideAsync(request.Target, DecideAsync, cancel);
    }
}
