using JasperFx.Events;
using Marten.Events.Aggregation;

namespace Sparhawk.Infrastructure.Analyses;

/// <summary>The current HEP and status of an analysis, with the fields that queries across cases need as columns.</summary>
public sealed record AnalysisDocument(
    string Id,
    string Chain,
    string Hfe,
    string Status,
    DateTimeOffset Since,
    string? Assignee,
    bool InForce,
    Analysis State
)
{
    public static AnalysisDocument Of(Analysis a) =>
        new(
            Streams.OfCase(a.Case, a.Hfe),
            Streams.Chain(a.Case),
            a.Hfe.Key,
            a.Status.Id(),
            new(a.StatusSince, TimeSpan.Zero),
            a.Assignee,
            a.Signed is not null,
            a
        );
}

public sealed partial class AnalysisProjection : SingleStreamProjection<AnalysisDocument, string>
{
    public AnalysisProjection()
    {
        foreach (var type in FactTypes.ByName.Values.Where(typeof(AnalysisFact).IsAssignableFrom))
            IncludeType(type);
    }

    public override AnalysisDocument? Evolve(AnalysisDocument? snapshot, string id, IEvent e) =>
        e.Data is AnalysisFact fact ? AnalysisDocument.Of(Analysis.Evolve(snapshot?.State, fact)) : snapshot;
}
