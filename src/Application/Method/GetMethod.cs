namespace Sparhawk.Application.Method;

/// <summary>A level's effect on one part, and the share of ratings that choose it in HERA and among this installation's signed analyses.</summary>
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
        var (hera, own) =
            edition.Id == AspHra1995.Id
                ? (new([]), new([]))
                : (LevelFrequencies.Hera, await queries.SignedFrequenciesAsync(cancel));
        LevelEffect? Effect(Psf psf, Level level, Part part) =>
            level.On(part) is { } effect
                ? new(
                    effect.Multiplier,
                    effect.Fails,
                    level.RangeFor(part, Mode.LowPowerShutdown),
                    hera.Share(part, psf.Id, level.Id),
                    own.Share(part, psf.Id, level.Id),
                    own.Count(part, psf.Id, level.Id)
                )
                : null;

        return new(
            edition.Id,
            edition.Name,
            [.. Edition.All.Select(e => e.Id)],
            [
                .. Enum.GetValues<Part>()
                    .Select(part => new NominalHep(part, Edition.NominalHep(part), Edition.NominalProvenance(part))),
            ],
            [
                .. edition.Psfs.Select(psf => new PsfInfo(
                    psf.Id,
                    psf.Name,
                    psf.NominalLevel,
                    [
                        .. psf.Levels.Select(l => new LevelInfo(
                            l.Id,
                            l.Name,
                            l.Definition,
                            l.Provenance,
                            Effect(psf, l, Part.Diagnosis),
                            Effect(psf, l, Part.Action)
                        )),
                    ]
                )),
            ],
            Calculator.Floor,
            [
                .. DependenceAnswers.All.Select(answers => new DependenceRow(
                    answers,
                    answers.Suggested(),
                    answers.Suggested().Equation()
                )),
            ],
            Disagreements.All
        );
    }
}
