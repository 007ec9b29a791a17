namespace Sparhawk.Domain.CutSets;

/// <summary>
/// If a cut set holds all of <see cref="Required"/>, one of each of <see cref="OneOf"/> and none of
/// <see cref="Absent"/>, swap events.
/// </summary>
public sealed record Branch(
    ImmutableArray<string> Required,
    ImmutableArray<ImmutableArray<string>> OneOf,
    ImmutableArray<string> Absent,
    ImmutableArray<string> Delete,
    string Add
)
{
    public bool Holds(IReadOnlySet<string> cutSet)
    {
        foreach (var name in Required)
        {
            if (!cutSet.Contains(name))
                return false;
        }
        return OneOf.All(names => names.Any(cutSet.Contains)) && !Absent.Any(cutSet.Contains);
    }
}
