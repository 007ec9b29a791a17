namespace Sparhawk.Api.Pages.Reports;

/// <summary>What the report of a whole case says before it comes to each analysis.</summary>
internal sealed class ReportSummary(Report report, IReadOnlyList<ReportWorksheet> analyses)
{
    private const int MostCombinations = 100;

    public Report Report => report;

    public IReadOnlyList<ReportWorksheet> Analyses => analyses;

    public int UnsignedAnalyses =>
        analyses.Count(sheet => !sheet.Standing.IsSigned && sheet.Analysis.Status != Status.Withdrawn);

    /// <summary>Null for a case that has no result and never had one approved.</summary>
    public ReportApproval? Approval { get; } = ApprovalOf(report);

    public string CombinationsHeading { get; } = HeadingFor(report.Combinations.Length);

    public IReadOnlyList<Combination> LargestCombinations { get; } = [.. report.Combinations.Take(MostCombinations)];

    public IReadOnlyList<(JointWaiver Waiver, string Standing)> Waivers { get; } =
    [.. report.Case.Waivers.Select(waiver => (waiver, StandingOf(waiver)))];

    private static ReportApproval? ApprovalOf(Report report)
    {
        if (report.Approval is null or { Total: null, Approved: null })
            return null;

        return new ReportApproval(report.Case.Key, report.Approval);
    }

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
