namespace Sparhawk.Domain.Method;

/// <summary>A performance shaping factor, with its levels from worst to best.</summary>
public sealed record Psf(string Id, string Name, ImmutableArray<Level> Levels, string NominalLevel = Level.Nominal)
{
    public ImmutableArray<string> Aliases { get; init; } = [];

    public IEnumerable<Level> LevelsFor(Part part) => Levels.Where(level => level.On(part) is not null);

    public Level? FindLevel(string text) =>
        Levels.FirstOrDefault(level => level.Id == text)
        ?? Levels.FirstOrDefault(level => Text.MatchesAny(text, [level.Id, level.Name, .. level.Aliases]));

    public Level RequireLevel(string? text, Part part, string field)
    {
        var level = FindLevel(text ?? "");
        if (level?.On(part) is not null)
            return level;

        var problem = level is null ? $"is not a level of {Id}" : $"is offered for diagnosis only, not for {part.Id()}";
        var choices = string.Join(", ", LevelsFor(part).Select(offered => offered.Id));
        throw new BadInputException(field, $"{Text.Quote(text)} {problem}. Choose from {choices}.");
    }
}
