namespace Sparhawk.Application.Method;

public sealed record Calculation(
    double Hep,
    double ConditionalHep,
    PartResult? Diagnosis,
    PartResult? Action,
    double BeforeFloor,
    bool Floored,
    string Explanation,
    Uncertainty Uncertainty
);

/// <summary>
/// An absent part is not modeled, and an absent PSF is nominal. The uncertainty is that of <c>hep</c>.
/// </summary>
[Allow]
public sealed record Calculate(
    IReadOnlyDictionary<string, string?>? Diagnosis = null,
    IReadOnlyDictionary<string, string?>? Action = null
) : IRequest<Calculation>
{
    public Mode? Mode { get; init; }

    public string? Edition { get; init; }

    public MethodSettings? Settings { get; init; }

    public DependenceLevel? Dependence { get; init; }

    /// <summary>The pick from 0.01 to 0.1 for expansive diagnosis time in shutdown.</summary>
    public double? ExpansiveMultiplier { get; init; }

    public bool WaiveFloor { get; init; }
}

internal sealed class CalculateHandler : IRequestHandler<Calculate, Calculation>
{
    private const int LongestPsfInError = 60;

    public Task<Calculation> Handle(Calculate request, CancellationToken cancel)
    {
        var edition = Edition.Of(request.Edition);
        var mode = edition.RequireMode(request.Mode ?? Mode.AtPower);
        var settings = request.Settings ?? new MethodSettings();
        var dependence = request.Dependence ?? DependenceLevel.Zero;

        var parts = Enum.GetValues<Part>().Where(part => LevelsOf(request, part) is not null).ToList();
        if (parts.Count == 0)
        {
            throw new BadInputException(
                "diagnosis",
                "give diagnosis, action or both. An empty object is a part with every PSF nominal."
            );
        }

        var choices = parts.SelectMany(part => ChoicesFor(request, part, edition, mode)).ToList();
        var result = Calculator.Calculate(edition, mode, settings, parts, choices, request.WaiveFloor);

        var calculation = new Calculation(
            Hep: result.Hep,
            ConditionalHep: Numbers.Clean(dependence.Conditional(result.Hep)),
            Diagnosis: result.Diagnosis,
            Action: result.Action,
            BeforeFloor: result.BeforeFloor,
            Floored: result.Floored,
            Explanation: result.Explanation,
            Uncertainty: Uncertainty.Of(result.Hep)
        );
        return Task.FromResult(calculation);
    }

    private static IReadOnlyDictionary<string, string?>? LevelsOf(Calculate request, Part part) =>
        part == Part.Diagnosis ? request.Diagnosis : request.Action;

    private static List<Choice> ChoicesFor(Calculate request, Part part, Edition edition, Mode mode)
    {
        var choices = new List<Choice>();
        foreach (var (psfText, levelText) in LevelsOf(request, part)!)
        {
            var field = $"{part.Id()}.{Text.Tidy(psfText, LongestPsfInError)}";
            var psf = edition.RequirePsf(psfText, field);
            var level = psf.RequireLevel(levelText, part, field);

            // Two keys can be different spellings of one PSF.
            if (choices.Any(choice => choice.Psf == psf.Id))
                throw new BadInputException(field, "is given twice.");

            double? multiplier = null;
            if (request.ExpansiveMultiplier is { } picked)
                multiplier = level.RangeFor(part, mode)?.Require(picked, "expansiveMultiplier");
            choices.Add(new Choice(part, psf.Id, level.Id, multiplier));
        }

        return choices;
    }
}
