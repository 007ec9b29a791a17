namespace Sparhawk.Domain.CutSets;

/// <summary>How much an HFE matters to the audited total. With no total, every effect is null.</summary>
internal sealed class AuditEffects
{
    private readonly Quantification? results;
    private readonly Trial? trial;
    private readonly Dictionary<HfeName, Importance> importance = [];

    public AuditEffects(Quantification? results, Work work)
    {
        if (results?.Total is null)
            return;

        this.results = results;
        trial = new Trial(results.Sums, scope: null);
        importance = Importance.Top(results, group: null, int.MaxValue, work).ToDictionary(row => row.Hfe);
    }

    public IEnumerable<Importance> Significant => importance.Values.Where(row => row.Significant);

    /// <summary>The part of the total that would go if the HFE never failed.</summary>
    public double? Contribution(HfeName hfe) =>
        (importance.GetValueOrDefault(hfe)?.FussellVesely ?? 0) * results?.Total;

    /// <summary>How far the total moves between two values of one event, with all else as it is.</summary>
    public double? Swing(HfeName hfe, double from, double to)
    {
        if (results is null || trial is null)
            return null;

        var terms = results.Valuation.Terms.Index().Where(term => term.Item.Name == hfe);
        int[] indexes = [.. terms.Select(term => term.Index)];
        return Math.Abs(trial.Pin(indexes, to).Change - trial.Pin(indexes, from).Change);
    }
}
