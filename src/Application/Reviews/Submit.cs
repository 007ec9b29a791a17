namespace Sparhawk.Application.Reviews;

[Allow(Role.Analyst)]
public sealed record Submit : AnalysisCommand;

internal sealed class SubmitHandler(AnalysisWriter writer) : IRequestHandler<Submit, AnalysisView>
{
    public Task<AnalysisView> Handle(Submit request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Reviewing.Submit(analysis), cancel);
}
