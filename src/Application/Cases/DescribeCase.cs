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
        writer.DecideAsync(
            request.Target,
            (Case state) =>
            {
                var details = CaseDetails.Of(
                    request.Title,
                    request.Plant,
                    request.Kind,
                    request.Reference,
                    request.Date,
                    request.Narrative,
                    state.Details.Kind
                );
                return details == state.Details ? null : new CaseDescribed(details);
            },
            cancel
        );
}
