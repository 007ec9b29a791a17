namespace Sparhawk.Application.Method;

/// <summary>
/// A level's effect on one part, and the share of ratings that choose it in HERA and among this installation's signed
/// analyses.
/// </summary>
public sealed record LevelEffect(
    double? Multiplier,
    bool Fails,
    MultiplierRange? ShutdownRange,
    double? HeraShare,
    double? InstallationShare,
    long InstallationCount
);

public sealed record LevelInfo(
    string Id,
    string Name,
    string Definition,
    string Provenance,
    LevelEffect? Diagnosis,
    LevelEffect? Action
)
{
    public LevelEffect? On(Part part) => part == Part.Diagnosis ? Diagnosis : Action;
}

public sealed record PsfInfo(string Id, string Name, string NominalLevel, ImmutableArray<LevelInfo> Levels);

public sealed record NominalHep(Part Part, double Hep, string Provenance);

public sealed record DependenceRow(DependenceAnswers Answers, DependenceLevel Level, string Equation);

public sealed record MethodTables(
    string Edition,
    string Name,
    ImmutableArray<string> Editions,
    ImmutableArray<NominalHep> NominalHeps,
    ImmutableArray<PsfInfo> Psfs,
    double Floor,
    ImmutableArray<DependenceRow> DependenceTable,
    ImmutableArray<Disagreement> Disagreements
);

[Allow]
public sealed record GetMethod(string? Edition = null) : IRequest<MethodTables>;

internal sealed class GetMethodHandler(IReviewQueries queries) : IRequestHandler<GetMethod, MethodTables>
{
    public async Task<MethodTables> Handle(GetMethod request, CancellationToken cancel)
    {
        var edition = Edition.Of(request.Edition);
        var frequencies = await FrequenciesAsync(edition, cancel);

        return new MethodTables(
            Edition: edition.Id,
            Name: edition.Name,
            Editions: [.. Edition.All.Select(known => known.Id)],
            NominalHeps: [.. Enum.GetValues<Part>().Select(NominalHepOf)],
            Psfs: [.. edition.Psfs.Select(psf => DescribePsf(psf, frequencies))],
            Floor: Calculator.Floor,
            DependenceTable: [.. DependenceAnswers.All.Select(DependenceRowOf)],
            Disagreements: Disagreements.All
        );
    }

    private async Task<Frequencies> FrequenciesAsync(Edition edition, CancellationToken cancel)
    {
        // Both sources count the levels of 2005, which the 1995 edition does not have.
        if (edition.Id == AspHra1995.Id)
        {
            var none = new LevelFrequencies(Counts: []);
            return new Frequencies(Hera: none, Installation: none);
        }

        var signed = await queries.SignedFrequenciesAsync(cancel);
        return new Frequencies(Hera: LevelFrequencies.Hera, Installation: signed);
    }

    private static NominalHep NominalHepOf(Part part) =>
        new(part, Edition.NominalHep(part), Edition.NominalProvenance(part));

    private static PsfInfo DescribePsf(Psf psf, Frequencies frequencies)
    {
        var levels = psf.Levels.Select(level => DescribeLevel(psf, level, frequencies));
        return new PsfInfo(psf.Id, psf.Name, psf.NominalLevel, [.. levels]);
    }

    private static LevelInfo DescribeLevel(Psf psf, Level level, Frequencies frequencies) =>
        new LevelInfo(
            Id: level.Id,
            Name: level.Name,
            Definition: level.Definition,
            Provenance: level.Provenance,
            Diagnosis: DescribeEffect(psf, level, Part.Diagnosis, frequencies),
            Action: DescribeEffect(psf, level, Part.Action, frequencies)
        );

    private static LevelEffect? DescribeEffect(Psf psf, Level level, Part part, Frequencies frequencies)
    {
        var effect = level.On(part);
        if (effect is null)
            return null;

        return new LevelEffect(
            Multiplier: effect.Multiplier,
            Fails: effect.Fails,
            ShutdownRange: level.RangeFor(part, Mode.LowPowerShutdown),
            HeraShare: frequencies.Hera.Share(part, psf.Id, level.Id),
            InstallationShare: frequencies.Installation.Share(part, psf.Id, level.Id),
            InstallationCount: frequencies.Installation.Count(part, psf.Id, level.Id)
        );
    }

    private static DependenceRow DependenceRowOf(DependenceAnswers answers)
    {
        var level = answers.Suggested();
        return new DependenceRow(answers, level, level.Equation());
    }

    private sealed record Frequencies(LevelFrequencies Hera, LevelFrequencies Installation);
}
