namespace Sparhawk.Application.Analyses;

/// <summary>Makes an aggregate of the subtasks the analysis's HEP.</summary>
[Allow(Role.Analyst)]
public sealed record AdoptAggregate(Aggregate? Aggregate, string? Justification) : AnalysisCommand;

internal sealed class AdoptAggregateHandler(AnalysisWriter writer) : IRequestHandler<AdoptAggregate, AnalysisView>
{
    public Task<AnalysisView> Handle(AdoptAggregate request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Decide(request, analysis), cancel);

    private static IEnumerable<AnalysisFact> Decide(AdoptAggregate request, Analysis analysis)
    {
        var aggregate = request.Aggregate
            ?? throw new BadInputException("aggregate", $"must be one of {Kebab.Choices<Aggregate>()}.");
        var justification = Justification.Of(request.Justification);
        return Editing.Adopt(analysis, new Adoption(aggregate, justification));
    }
}
