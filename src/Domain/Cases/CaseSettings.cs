using System.IO.Enumeration;

namespace Sparhawk.Domain.Cases;

/// <summary>Settings as a user sends them. What is left out stays as it is.</summary>
public sealed record SettingsInput(
    Adjustment? Adjustment = null,
    Combine? Combine = null,
    double? JointFloor = null,
    IReadOnlyList<string?>? HfePatterns = null,
    IReadOnlyList<string?>? HfeExclusions = null,
    bool? ReviewerMaySign = null
);

public sealed record CaseSettings
{
    public const int MostPatterns = 200;

    public Adjustment Adjustment { get; init; }

    public Combine Combine { get; init; }

    /// <summary>The lower bound on a combination's joint HEP. Zero turns it off.</summary>
    public Probability JointFloor { get; init; } = Probability.Of(1e-5);

    public ImmutableArray<string> HfePatterns { get; init; } = ["*-XHE-*"];

    /// <summary>By default, SPAR models' recovery and convolution terms.</summary>
    public ImmutableArray<string> HfeExclusions { get; init; } = ["*-XHE-XL-*", "*-XHE-XX-*"];

    public bool ReviewerMaySign { get; init; }

    public MethodSettings Method() => new(Adjustment, Combine);

    public CaseSettings With(SettingsInput? input, string prefix = "")
    {
        if (input is null)
            return this;

        return new CaseSettings
        {
            Adjustment = input.Adjustment ?? Adjustment,
            Combine = input.Combine ?? Combine,
            JointFloor = ReadProbability(input.JointFloor, prefix + "jointFloor") ?? JointFloor,
            HfePatterns = ReadPatterns(input.HfePatterns, prefix + "hfePatterns") ?? HfePatterns,
            HfeExclusions = ReadPatterns(input.HfeExclusions, prefix + "hfeExclusions") ?? HfeExclusions,
            ReviewerMaySign = input.ReviewerMaySign ?? ReviewerMaySign,
        };
    }

    public bool Includes(string? name) => MatchesAny(HfePatterns, name);

    public bool Excludes(string? name) => MatchesAny(HfeExclusions, name);

    private static bool MatchesAny(ImmutableArray<string> globs, string? name) =>
        name is not null && globs.Any(glob => FileSystemName.MatchesSimpleExpression(glob, name));

    private static Probability? ReadProbability(double? value, string field) =>
        value is null ? null : Probability.Of(value.Value, field);

    private static ImmutableArray<string>? ReadPatterns(IReadOnlyList<string?>? globs, string field)
    {
        if (globs is null)
            return null;
        if (globs.Count > MostPatterns)
            throw new BadInputException(field, $"the limit is {MostPatterns} patterns.");

        return [.. globs.Select((glob, index) => Text.Required(glob, $"{field}[{index}]", HfeName.MaxLength))];
    }
}
