using JasperFx;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;
using Sparhawk.Infrastructure.Analyses;
using Sparhawk.Infrastructure.Cases;
using Weasel.Core;

namespace Sparhawk.Infrastructure.Database;

internal static class MartenSetup
{
    public static DocumentStore Create(NpgsqlDataSource source, string schema) =>
        DocumentStore.For(options =>
        {
            options.Connection(source);
            options.DatabaseSchemaName = schema;
            options.AutoCreateSchemaObjects = AutoCreate.None;
            options.UseSystemTextJsonForSerialization(new(Json.Stored), EnumStorage.AsString, Casing.CamelCase);
            // A retry inside our own transaction could only fail again, and would delay the 503.
            options.ConfigurePolly(_ => { });

            options.Events.StreamIdentity = StreamIdentity.AsString;
            foreach (var (name, type) in FactTypes.ByName)
                options.Events.MapEventType(type, name);

            options.Projections.Add(new AnalysisProjection(), ProjectionLifecycle.Inline);
            options.Projections.Add(new CaseProjection(), ProjectionLifecycle.Inline);
            options.Schema.For<CaseDocument>().DocumentAlias("case").Duplicate(c => c.OpenedAt).Duplicate(c => c.Plant);
            options
                .Schema.For<AnalysisDocument>()
                .DocumentAlias("analysis")
                .Duplicate(a => a.Chain)
                .Duplicate(a => a.Hfe)
                .Duplicate(a => a.Status)
                .Duplicate(a => a.Since)
                .Duplicate(a => a.Assignee!)
                .Duplicate(a => a.InForce);
        });
}
