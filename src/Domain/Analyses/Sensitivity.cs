namespace Sparhawk.Domain.Analyses;

public sealed record Shift(string Level, Worksheet Worksheet);

/// <summary>A PSF's neighbouring levels. One is null at the end of the scale.</summary>
public sealed record Neighbours(Part Part, Psf Psf, string? Subtask, string Level, Shift? Better, Shift? Worse);

public static class Sensitivity
{
    /// <summary>Each PSF that decides the HEP, moved by one level in each direction.</summary>
    public static IEnumerable<Neighbours> OneLevel(Worksheet sheet) =>
        sheet
            .DecidingSheets()
            .SelectMany(subtask =>
                sheet
                    .Slots(subtask)
                    .Select(slot =>
                    {
                        var scale = Scale(slot.Psf, slot.Part);
                        var at = Position(slot.Psf, slot.Part, slot.Rating?.Level);
                        Shift? To(int i) =>
                            i < 0 || i >= scale.Count
                                ? null
                                : new(
                                    scale[i],
                                    sheet.Apply(new PsfRated(slot.Part, slot.Psf.Id, scale[i]) { Subtask = subtask })
                                );
                        return new Neighbours(slot.Part, slot.Psf, subtask, scale[at], To(at + 1), To(at - 1));
                    })
            );

    /// <summary>
    /// Which of three or more ratings of one PSF stand out: those two or more levels from the median,
    /// and one that stands alone against others that all agree.
    /// </summary>
    public static ImmutableArray<bool> Outliers(Psf psf, Part part, IReadOnlyList<string> levels)
    {
        var places = levels.Select(level => Position(psf, part, level)).ToList();
        var median = Aggregation.Of(Aggregate.Median, places.Select(place => (double)place).ToArray());
        return
        [
            .. places.Select(place =>
                places.Count >= 3
                && (
                    Math.Abs(place - median) >= 2
                    || (places.Count(other => other == place) == 1 && places.Distinct().Count() == 2)
                )
            ),
        ];
    }

    // A level's place from worst to best. Not rated and insufficient information stand at nominal.
    private static int Position(Psf psf, Part part, string? level) =>
        Scale(psf, part).IndexOf(level is null or Level.InsufficientInformation ? psf.NominalLevel : level);

    private static List<string> Scale(Psf psf, Part part) =>
        [.. psf.LevelsFor(part).Select(l => l.Id).Where(id => id != Level.InsufficientInformation)];
}
