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

/// <summary>An absent part is not modeled, and an absent PSF is nominal. The uncertainty is that of <c>hep</c>.</summary>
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
    public Task<Calculation> Handle(Calculate request, CancellationToken cancel)
    {
        var edition = Edition.Of(request.Edition);
        var mode = edition.RequireMode(request.Mode ?? Mode.AtPower);
        var parts = new[]
        {
            (Part: Part.Diagnosis, Levels: request.Diagnosis),
            (Part: Part.Action, Levels: request.Action),
        }
            .Where(p => p.Levels is not null)
            .ToList();
        if (parts.Count == 0)
            throw new BadInputException(
                "diagnosis",
                "give diagnosis, action or both. An empty object is a part with every PSF nominal."
            );

        var choices = new List<Choice>();
        foreach (
            var (part, name, level) in parts.SelectMany(p => p.Levels!.Select(pair => (p.Part, pair.Key, pair.Value)))
        )
        {
            var field = $"{part.Id()}.{Text.Tidy(name, 60)}";
            var psf = edition.RequirePsf(name, field);
            var row = psf.RequireLevel(level, part, field);
            if (choices.Any(choice => choice.Part == part && choice.Psf == psf.Id))
                throw new BadInputException(field, "is given twice.");
            choices.Add(
                new(
                    part,
                    psf.Id,
                    row.Id,
                    request.ExpansiveMultiplier is { } picked
                        ? row.RangeFor(part, mode)?.Require(picked, "expansiveMultiplier")
                        : null
                )
            );
        }

        var result = Calculator.Calculate(
            edition,
            mode,
            request.Settings ?? new(),
            parts.Select(p => p.Part),
            choices,
            request.WaiveFloor
        );
        return Task.FromResult(
            new Calculation(
                result.Hep,
                Numbers.Clean((request.Dependence ?? DependenceLevel.Zero).Conditional(result.Hep)),
                result.Diagnosis,
                result.Action,
                result.BeforeFloor,
                result.Floored,
                result.Explanation,
                Uncertainty.Of(result.Hep)
            )
        );
    }
}
