namespace Sparhawk.Api.Pages.Method;

/// <summary>A worksheet that stores nothing: every choice is a parameter of the page's address.</summary>
internal sealed class CalculatorModel(Visit visit) : ReadOnlyPage
{
    private const string BothParts = "both";

    public static IEnumerable<string> PartChoices => Kebab.Ids<Part>().Prepend(BothParts);

    public Edition Edition { get; private set; } = null!;

    public Mode Mode { get; private set; }

    public DependenceLevel Dependence { get; private set; }

    public IReadOnlyList<PartColumn> Columns { get; private set; } = [];

    public Calculation Result { get; private set; } = null!;

    public IReadOnlyList<PartResult> PartResults { get; private set; } = [];

    public string ModeledParts => visit["parts"] ?? BothParts;

    public override async Task OnGetAsync()
    {
        Edition = Edition.Of(visit["edition"]);

        var request = ReadRequest();
        Mode = request.Mode ?? Mode.AtPower;
        Dependence = request.Dependence ?? DependenceLevel.Zero;
        Columns = [.. ColumnsOf(request)];

        Result = await visit.AskAsync(request);
        PartResult?[] partResults = [Result.Diagnosis, Result.Action];
        PartResults = [.. partResults.OfType<PartResult>()];
    }

    private static IEnumerable<PartColumn> ColumnsOf(Calculate request)
    {
        if (request.Diagnosis is not null)
            yield return new PartColumn(Part.Diagnosis, request.Diagnosis);

        if (request.Action is not null)
            yield return new PartColumn(Part.Action, request.Action);
    }

    private Calculate ReadRequest() =>
        new(Diagnosis: ChosenLevels(Part.Diagnosis), Action: ChosenLevels(Part.Action))
        {
            Edition = Edition.Id,
            Mode = Edition.HasShutdown ? Chosen<Mode>("mode") : null,
            Dependence = Chosen<DependenceLevel>("dependence"),
            Settings = new MethodSettings(
                Adjustment: Chosen<Adjustment>("adjustment") ?? default,
                Combine: Chosen<Combine>("combine") ?? default
            ),
        };

    private T? Chosen<T>(string parameter)
        where T : struct, Enum => Kebab.ParseOptional<T>(visit[parameter], parameter);

    /// <summary>The level of each PSF, or null if the part is left out.</summary>
    private Dictionary<string, string?>? ChosenLevels(Part part)
    {
        if (ModeledParts != BothParts && ModeledParts != part.Id())
            return null;

        var levels = new Dictionary<string, string?>();
        foreach (var psf in Edition.Psfs)
        {
            // A change of edition can leave a level in the address that this edition lacks.
            var askedFor = visit[$"{part.Id()}.{psf.Id}"];
            var isOffered = psf.LevelsFor(part).Any(level => level.Id == askedFor);
            levels.Add(psf.Id, isOffered ? askedFor : psf.NominalLevel);
        }
        return levels;
    }

    internal sealed record PartColumn(Part Part, IReadOnlyDictionary<string, string?> LevelByPsf);
}
