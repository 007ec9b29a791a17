namespace Sparhawk.Domain.CutSets;

/// <summary>An event to hand to the PRA tool: an HFE of the case, or one that is generated for a rule.</summary>
public sealed record PlannedEvent(string Name, double Value, string? GeneratedFor = null);

/// <summary>Collects a plan's events, and gives each generated one a name that the model does not have.</summary>
internal sealed class PlannedEvents(IEnumerable<string> modelNames)
{
    private readonly HashSet<string> taken = new(modelNames, StringComparer.OrdinalIgnoreCase);

    public List<PlannedEvent> All { get; } = [];

    /// <returns>The new event's name.</returns>
    public string Generate(string stem, double value, string description, string suffix = "")
    {
        var name = stem + suffix;
        for (var attempt = 2; taken.Contains(name); attempt++)
            name = $"{stem}-{attempt}{suffix}";

        taken.Add(name);
        All.Add(new PlannedEvent(name, value, description));
        return name;
    }
}
