using JasperFx.Events;
using Marten.Events.Aggregation;

namespace Sparhawk.Infrastructure.Cases;

public sealed record CaseDocument(string Id, DateTimeOffset OpenedAt, string Plant, Case State)
{
    public static CaseDocument Of(Case c) =>
        new(Streams.OfCase(c.Key), new(c.OpenedAt, TimeSpan.Zero), c.Details.Plant.ToLowerInvariant(), c);
}

public sealed partial class CaseProjection : SingleStreamProjection<CaseDocument, string>
{
    public CaseProjection()
    {
        foreach (var type in FactTypes.ByName.Values.Where(typeof(CaseFact).IsAssignableFrom))
            IncludeType(type);
    }

    public override CaseDocument? Evolve(CaseDocument? snapshot, string id, IEvent e) =>
        e.Data is CaseFact fact ? CaseDocument.Of(Case.Evolve(snapshot?.State, fact)) : snapshot;
}
