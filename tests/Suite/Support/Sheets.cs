namespace Sparhawk.Tests.Suite.Support;

/// <summary>Worksheets and analyses for tests of the domain, with ratings written as "psf=level psf=level".</summary>
public static class Sheets
{
    public static Justification Why { get; } = Justification.Of("Because");

    public static Worksheet Of(
        string? diagnosis,
        string? action,
        MethodSettings? settings = null,
        Mode mode = Mode.AtPower,
        string edition = SparH2005.Id
    )
    {
        List<Part> parts = [];
        if (diagnosis is not null)
            parts.Add(Part.Diagnosis);
        if (action is not null)
            parts.Add(Part.Action);

        return new Worksheet
        {
            Edition = edition,
            Settings = settings ?? new(),
            Category = new([.. parts], mode),
            Ratings = [.. Ratings(Part.Diagnosis, diagnosis), .. Ratings(Part.Action, action)],
        };
    }

    public static IEnumerable<Rating> Ratings(Part part, string? text, string? subtask = null) =>
        (text ?? "")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => new Rating(part, pair.Split('=')[0], pair.Split('=')[1]) { Subtask = subtask });

    public static Analysis Draft(Worksheet sheet, string hfe = "OP-XHE-1") =>
        new("CASE", HfeName.Of(hfe)) { Worksheet = sheet, Hep = sheet.Quantify()?.Hep };

    public static T Pick<T>(this Random random, IEnumerable<T> items)
    {
        var choices = items.ToList();
        return choices[random.Next(choices.Count)];
    }
}
