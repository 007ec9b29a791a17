namespace Sparhawk.Application.Imports;

/// <summary>
/// Keeps an upload from turning an analysed event into a frequency, which no HEP replaces. The analysis would still
/// show its HEP, and no total would use it.
/// </summary>
/// <param name="before">The case before the upload.</param>
/// <param name="after">The case as it will be with the upload's worksheets.</param>
internal sealed class AnalysedEvents(ImportContents contents, CaseView before, CaseView after)
{
    private readonly HashSet<HfeName> analysedBefore = AnalysedIn(before);
    private readonly HashSet<HfeName> analysed = AnalysedIn(after);
    private readonly HashSet<HfeName> reported = [];

    /// <summary>What the case already holds is let through, so that the same files can be imported again.</summary>
    public void CheckCatalog(Catalog known, Catalog merged)
    {
        foreach (var name in contents.EventPlaces.Keys)
        {
            var basicEvent = merged.Find(name)!;
            var earlier = known.Find(name);
            var wasSoAlready = IsFrequency(earlier) && HfeOf(earlier, analysedBefore) is not null;
            if (!wasSoAlready)
                CheckValue(basicEvent, name);
        }

        var knownInitiators = known.Trees.Select(tree => tree.Initiator).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, place) in contents.TreeInitiatorPlaces)
        {
            var basicEvent = merged.Find(name) ?? new BasicEvent(name);
            var wasSoAlready = knownInitiators.Contains(name) && HfeOf(basicEvent, analysedBefore) is not null;
            if (!wasSoAlready)
                Report(basicEvent, place, "be an event tree's initiator");
        }

        contents.Problems.ThrowIfAny();
    }

    /// <summary>A list can lag the catalog, and so still use an HEP that the catalog's value would put aside.</summary>
    public void CheckRevaluation(BasicEvent inList, BasicEvent inCatalog)
    {
        if (!IsFrequency(inList))
            CheckValue(inCatalog, inCatalog.Name);

        contents.Problems.ThrowIfAny();
    }

    private static HashSet<HfeName> AnalysedIn(CaseView view) =>
        [.. view.On(Basis.Working).Analyses.Keys, .. view.On(Basis.Signed).Analyses.Keys];

    private static bool IsFrequency(BasicEvent? basicEvent) =>
        basicEvent is not null && (basicEvent.Initiator || basicEvent.Probability > 1);

    private static HfeName? HfeOf(BasicEvent? basicEvent, HashSet<HfeName> among)
    {
        HfeName?[] names = [HfeName.TryOf(basicEvent?.Name), HfeName.TryOf(basicEvent?.Label)];
        return names.OfType<HfeName>().FirstOrDefault(among.Contains);
    }

    private void CheckValue(BasicEvent basicEvent, string name)
    {
        if (!IsFrequency(basicEvent))
            return;

        var place = contents.EventPlaces.GetValueOrDefault(name, ("The upload", null));
        var what = basicEvent.Initiator ? "be an initiator" : $"have the value {basicEvent.Probability}, above 1";
        Report(basicEvent, place, what);
    }

    private void Report(BasicEvent basicEvent, (string File, int? Line) place, string what)
    {
        var hfe = HfeOf(basicEvent, analysed);
        if (hfe is null || !reported.Add(hfe))
            return;

        var name = Text.Quote(basicEvent.Name);
        var subject = hfe == HfeName.TryOf(basicEvent.Name) ? name : $"{name}, labelled {hfe},";
        var message =
            $"{subject} has an analysis, so it cannot {what}: its HEP would not be used. "
            + "Correct the file, or withdraw the analysis and remove any dependence on it first.";
        contents.Problems.Add(place.File, place.Line, message);
    }
}
