namespace Sparhawk.Application.Cases;

[Allow(Role.Analyst, Role.Manager)]
public sealed record DescribeCase(
    string? Title,
    string? Plant,
    string? Kind = null,
    string? Reference = null,
    DateOnly? Date = null,
    string? Narrative = null
) : CaseCommand;

internal sealed class DescribeCaseHandler(CaseWriter writer) : IRequestHandler<DescribeCase, CaseInfo>
{
    public Task<CaseInfo> Handle(DescribeCase request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (Case state) => Decide(request, state), cancel);

    private static CaseDescribed? Decide(DescribeCase request, Case state)
    {
        var details = CaseDetails.Of(
            title: request.Title,
            plant: request.Plant,
            kind: request.Kind,
            reference: request.Reference,
            date: request.Date,
            narrative: request.Narrative,
            usualKind: state.Details.Kind
        );
        return details == state.Details ? null : new CaseDescribed(details);
    }
}
