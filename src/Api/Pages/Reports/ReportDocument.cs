using Sparhawk.Api.Hosting;
using Sparhawk.Api.Pages.Shared;

namespace Sparhawk.Api.Pages.Reports;

/// <summary>The report of a case or of one analysis. It holds its own style, so that it can stand alone.</summary>
internal sealed class ReportDocument(Report report, string style, bool onScreen)
{
    public Report Report => report;

    public string Style => style;

    /// <summary>False for the copy in a dossier, which has no server to link to.</summary>
    public bool OnScreen => onScreen;

    /// <summary>The page of what is reported on.</summary>
    public string SubjectUrl { get; } =
        report.Only is null ? Links.Case(report.Case.Key) : Links.Analysis(report.Case.Key, report.Only);

    public string Particulars { get; } = ParticularsOf(report.Case);

    /// <summary>Null in the report of one analysis.</summary>
    public ReportSummary? Summary =>
        field ??= report.Only is null
            ? new ReportSummary(report, [.. Chapters.Select(chapter => chapter.Current)])
            : null;

    public IReadOnlyList<Chapter> Chapters { get; } = [.. report.Analyses.Select(ChapterOf)];

    public static async Task<ReportDocument> LoadAsync(Report report, bool onScreen)
    {
        using var reader = new StreamReader(Server.Assets.GetFileInfo("report.css").CreateReadStream());
        var style = await reader.ReadToEndAsync();
        return new ReportDocument(report, style, onScreen);
    }

    private static string ParticularsOf(CaseInfo info)
    {
        var particulars = $"{info.Key} · {CaseHeader.ParticularsOf(info)}";
        return info.BasedOn is null ? particulars : $"{particulars} · based on {info.BasedOn}";
    }

    private static Chapter ChapterOf(ReportedAnalysis analysis)
    {
        var current = analysis.Current;
        var inForce = analysis.InForce;
        return new Chapter(
            Current: new ReportWorksheet(current, ReportStanding.Of(current, differsFromSigned: inForce is not null)),
            Review: new ReportReview(analysis),
            InForce: inForce is null ? null : new ReportWorksheet(inForce, ReportStanding.OfRevisionInForce(current))
        );
    }

    /// <summary>The pages of one analysis.</summary>
    /// <param name="InForce">The signed revision, where the analysis has moved on from it.</param>
    internal sealed record Chapter(ReportWorksheet Current, ReportReview Review, ReportWorksheet? InForce);
}
