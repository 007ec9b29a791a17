namespace Sparhawk.Api.Pages.Reports;

/// <summary>What the report of a whole case says before it comes to each analysis.</summary>
internal sealed class ReportSummary(Report report)
{
    private const int MostCombinations = 100;

    public Report Report => report;

    public IReadOnlyList<AnalysisView> Analyses { get; } = [.. report.Analyses.Select(analysis => analysis.Current)];

    public int UnsignedAnalyses { get; } =
        report.Analyses.Count(analysis => analysis.Current.Status is not (Status.Signed or Status.Withdrawn));

    public string CombinationsHeading { get; } = HeadingFor(report.Combinations.Length);

    public IReadOnlyList<Combination> LargestCombinations { get; } = [.. report.Combinations.Take(MostCombinations)];

    public IReadOnlyList<(JointWaiver Waiver, string Standing)> Waivers { get; } =
    [.. report.Case.Waivers.Select(waiver => (waiver, StandingOf(waiver)))];

    private static string HeadingFor(int combinations)
    {
        const string Heading = "Combinations, on the working basis";
        if (combinations <= MostCombinations)
            return Heading;

        return $"{Heading}: the largest {MostCombinations} of {combinations:N0}";
    }

    private static string StandingOf(JointWaiver waiver)
    {
        if (waiver.AcceptedBy is null)
            return "not yet accepted";

        return $"accepted by {waiver.AcceptedBy} on {Show.When(waiver.AcceptedAt)}";
    }
}
