namespace Sparhawk.Domain.Imports;

/// <summary>A basic event as the PRA tool has it. An initiator's value is a frequency, and may exceed 1.</summary>
public sealed record BasicEvent(string Name, double? Probability = null)
{
    public bool Initiator { get; init; }

    /// <summary>An Open-PSA label that is itself a name, as converted SAPHIRE models have.</summary>
    public string? Label { get; init; }

    public string? Description { get; init; }

    public string? Notes { get; init; }

    /// <summary>Its row in the .BEI file, so that an export can hand back untouched what Sparhawk did not change.</summary>
    public string? SaphireRow { get; init; }
}

/// <summary>A post-processing rule's claim that <see cref="StandIn"/> is "<see cref="Replaced"/>, given that <see cref="Given"/> failed".</summary>
public sealed record Substitution(HfeName Given, HfeName Replaced, HfeName StandIn);

/// <summary>A worksheet as a file has it. One that cannot be read faithfully has no category, and says why.</summary>
public sealed record ImportedWorksheet(
    HfeName Hfe,
    string File,
    Worksheet Worksheet,
    Probability? StoredHep = null,
    string? Unreadable = null
)
{
    /// <summary>What the method gives for the same ratings. A dependent worksheet stores its conditional value.</summary>
    public double? Recompute(MethodSettings settings) =>
        (Worksheet with { Settings = settings }).Quantify()?.Hep is { } hep
            ? Numbers.Clean(Worksheet.Dependences.Select(link => link.Level).DefaultIfEmpty().Max().Conditional(hep))
            : null;
}

public sealed record EventTree(string Name, string? Initiator);

/// <summary>A sequence's end state, and the PRA tool's own result for it.</summary>
public sealed record SequenceRecord(string Name, string? EndState, double? StoredValue);

/// <summary>All that a case's imports have said, apart from cut sets. A later import overrides by name.</summary>
public sealed record Catalog(
    ImmutableArray<BasicEvent> Events,
    ImmutableArray<ImportedWorksheet> Worksheets,
    ImmutableArray<EventTree> Trees,
    ImmutableArray<SequenceRecord> Sequences
)
{
    private readonly Dictionary<string, BasicEvent> byName = Index(Events);

    public static Catalog Empty { get; } = new([], [], [], []);

    /// <summary>The SAPHIRE project, whose name an export must carry to load into it.</summary>
    public string? Project { get; init; }

    /// <summary>By name, or failing that by label.</summary>
    public BasicEvent? Find(string name) => byName.GetValueOrDefault(name);

    public Catalog Merge(Catalog newer)
    {
        var names = StringComparer.OrdinalIgnoreCase;
        var events = Events
            .Concat(newer.Events)
            .GroupBy(e => e.Name, names)
            .Select(versions =>
                versions.Aggregate(
                    (old, e) =>
                        e with
                        {
                            Probability = e.Probability ?? old.Probability,
                            Initiator = e.Initiator || (old.Initiator && e.Probability is null),
                            Label = e.Label ?? old.Label,
                            Description = e.Description ?? old.Description,
                            Notes = e.Notes ?? old.Notes,
                            SaphireRow = e.SaphireRow
                                ?? (e.Probability is null || e.Probability == old.Probability ? old.SaphireRow : null),
                        }
                )
            );
        return new(
            [.. events.OrderBy(e => e.Name, names)],
            [
                .. newer
                    .Worksheets.Where(w => w.StoredHep is not null)
                    .UnionBy(Worksheets, w => w.Hfe)
                    .OrderBy(w => w.Hfe),
            ],
            [.. newer.Trees.UnionBy(Trees, t => t.Name, names).OrderBy(t => t.Name, names)],
            [.. newer.Sequences.UnionBy(Sequences, s => s.Name, names).OrderBy(s => s.Name, names)]
        )
        {
            Project = newer.Project ?? Project,
        };
    }

    private static Dictionary<string, BasicEvent> Index(ImmutableArray<BasicEvent> events)
    {
        var index = new Dictionary<string, BasicEvent>(StringComparer.OrdinalIgnoreCase);
        foreach (var e in events)
            index[e.Name] = e;
        foreach (var e in events.Where(e => e.Label is not null))
            index.TryAdd(e.Label!, e);
        return index;
    }
}
