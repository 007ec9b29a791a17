namespace Sparhawk.Application.Analyses;

[Allow]
public sealed record GetAnalysis(string Case, string Hfe, int? Version = null, string? AsOf = null)
    : IRequest<AnalysisView>;

internal sealed class GetAnalysisHandler(AnalysisReader reader) : IRequestHandler<GetAnalysis, AnalysisView>
{
    public Task<AnalysisView> Handle(GetAnalysis request, CancellationToken cancel) =>
        reader.ViewAsync(request.Case, request.Hfe, request.Version, request.AsOf, cancel);
}
