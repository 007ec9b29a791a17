namespace Sparhawk.Api.Pages.Method;

internal sealed class MethodModel(Visit visit) : ReadOnlyPage
{
    public MethodTables Tables { get; private set; } = null!;

    public IReadOnlyList<LevelRow> Levels { get; private set; } = [];

    public IReadOnlyList<Situation> Situations { get; private set; } = [];

    public static string UrlOf(Edition edition) => "/method".With(("edition", edition.Id));

    public override async Task OnGetAsync()
    {
        Tables = await visit.AskAsync(new GetMethod(visit["edition"]));
        Levels = [.. Tables.Psfs.SelectMany(LevelRowsOf)];

        // The table lists each situation twice running: without additional cues, then with them.
        Situations = [.. Tables.DependenceTable.Chunk(2).Select(SituationOf)];
    }

    private static IEnumerable<LevelRow> LevelRowsOf(PsfInfo psf) =>
        psf.Levels.Select((level, index) => new LevelRow(psf.Name, level, IsFirstOfPsf: index == 0));

    private static Situation SituationOf(DependenceRow[] outcomes)
    {
        var withoutCues = WorksheetChanges.Words(outcomes[0].Answers);
        var crewTimeAndLocation = withoutCues.Replace(", no additional cues", "");
        return new Situation(Show.Sentence(crewTimeAndLocation), outcomes);
    }

    internal sealed record LevelRow(string PsfName, LevelInfo Level, bool IsFirstOfPsf)
    {
        public string DiagnosisMultiplier => MultiplierOf(Level.Diagnosis);

        public string ActionMultiplier => MultiplierOf(Level.Action);

        private static string MultiplierOf(LevelEffect? effect) =>
            effect switch
            {
                null => "–",
                { Fails: true } => "fails",
                { ShutdownRange: { } range } => $"{effect.Multiplier} (shutdown: {range.Lowest} to {range.Highest})",
                _ => $"{effect.Multiplier}",
            };
    }

    /// <summary>One row of the dependence table as it is printed.</summary>
    internal sealed record Situation(string CrewTimeAndLocation, IReadOnlyList<DependenceRow> Outcomes);
}
