namespace Sparhawk.Infrastructure.Imports.Saphire;

/// <summary>
/// The rows that end a .BEH worksheet. The first says whether a dependency is modeled, and at what level. If one is,
/// the next has the answers, such as "Same Crew, Close in Time, Different Location, Additional Cues".
/// </summary>
internal static class WorksheetDependency
{
    public static bool StartsAt(MarDRow row) => LabelOf(row).StartsWith("dependencyis");

    public static bool IsWhole(List<MarDRow> rows)
    {
        if (rows.Count == 0)
            return false;

        var hasAnswers = rows.Count > 1;
        return hasAnswers || SaysNotModeled(rows[0]);
    }

    public static ImmutableArray<Assessment> Read(List<MarDRow> rows)
    {
        if (rows.Count == 0 || SaysNotModeled(rows[0]))
            return [];

        var level = ReadLevel(rows[0]);
        if (level == DependenceLevel.Zero)
            return [];

        return [new Assessment(HfeName.Unnamed, level, ReadAnswers(rows.Skip(1)))];
    }

    private static string LabelOf(MarDRow row) => Text.Fold(row[WorksheetField.Label]);

    private static bool SaysNotModeled(MarDRow row) => LabelOf(row) == "dependencyisnotmodeled";

    // As in "Dependency is modeled., Dep. = (1+P)/2, High Dependence".
    private static DependenceLevel ReadLevel(MarDRow row)
    {
        foreach (var field in row.Fields.Skip(WorksheetField.Label + 1))
        {
            var name = Text.Fold(field).Replace("dependence", "").Replace("dependency", "");
            if (Kebab.Find<DependenceLevel>(name) is { } level)
                return level;
        }

        throw new BadInputException("dependency", "its level is not named.");
    }

    /// <summary>Null unless all four questions are answered.</summary>
    private static DependenceAnswers? ReadAnswers(IEnumerable<MarDRow> rows)
    {
        var fields = rows.SelectMany(row => row.Fields.Skip(WorksheetField.Label));
        var phrases = fields.Select(Text.Fold).ToHashSet();

        bool? Answer(string yes, string no)
        {
            if (phrases.Contains(yes))
                return true;

            return phrases.Contains(no) ? false : null;
        }

        var sameCrew = Answer(yes: "samecrew", no: "differentcrew");
        var closeInTime = Answer(yes: "closeintime", no: "notcloseintime");
        var sameLocation = Answer(yes: "samelocation", no: "differentlocation");
        var additionalCues = Answer(yes: "additionalcues", no: "noadditionalcues");
        if (sameCrew is null || closeInTime is null || sameLocation is null || additionalCues is null)
            return null;

        return new DependenceAnswers(
            SameCrew: sameCrew.Value,
            CloseInTime: closeInTime.Value,
            SameLocation: sameLocation.Value,
            AdditionalCues: additionalCues.Value
        );
    }
}
