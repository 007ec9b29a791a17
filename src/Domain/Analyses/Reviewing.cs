namespace Sparhawk.Domain.Analyses;

/// <summary>The life cycle: draft → in review → reviewed → signed. Each guard lists the states that it allows.</summary>
public static class Reviewing
{
    public static IEnumerable<AnalysisFact> Submit(Analysis analysis)
    {
        var gaps = analysis.Require("be submitted", Status.Draft).Worksheet.Gaps().ToList();
        return gaps.Count == 0
            ? [new Submitted()]
            : throw new RuleException("incomplete", $"Not ready to submit: {string.Join("; ", gaps)}.");
    }

    public static IEnumerable<AnalysisFact> Assign(Analysis analysis, string? reviewer)
    {
        analysis.Require("be assigned", Status.Draft, Status.InReview);
        if (reviewer is not null && analysis.Contributors.Contains(reviewer))
            throw new RuleException(
                "not-independent",
                $"{reviewer} contributed to this analysis and cannot review it."
            );
        return analysis.Assignee == reviewer ? [] : [new ReviewerAssigned(reviewer)];
    }

    public static IEnumerable<AnalysisFact> RaiseFinding(
        Analysis analysis,
        string by,
        Justification text,
        Part? part,
        string? psf,
        string? subtask
    )
    {
        var sheet = analysis.Require("take findings", Status.InReview).Independent(by, "review").Worksheet;
        if (part is { } pinned && !sheet.Category!.Parts.Contains(pinned))
            throw new BadInputException("part", $"{pinned.Id()} is not modeled in this analysis.");
        if (subtask is not null && sheet.Subtasks.All(s => s.Id != subtask))
            throw new BadInputException("subtask", $"there is no subtask {Text.Quote(subtask)}.");
        return
        [
            new FindingRaised(
                analysis.Findings.Length + 1,
                text,
                part,
                psf is null ? null : sheet.Method().RequirePsf(psf).Id,
                subtask
            ),
        ];
    }

    public static IEnumerable<AnalysisFact> AnswerFinding(Analysis analysis, string id, Justification text) =>
        [new FindingAnswered(analysis.Unclosed(id).Id, text)];

    public static IEnumerable<AnalysisFact> CloseFinding(
        Analysis analysis,
        string by,
        string id,
        Justification? text
    ) => [new FindingClosed(analysis.Independent(by, "close findings on").Unclosed(id).Id, text)];

    public static IEnumerable<AnalysisFact> Return(Analysis analysis, Justification reason, MethodSettings settings) =>
        [new Returned(reason), .. CatchUp(analysis.Require("be returned", Status.InReview, Status.Reviewed), settings)];

    public static IEnumerable<AnalysisFact> Review(Analysis analysis, string by, Justification statement)
    {
        var open = analysis
            .Require("be reviewed", Status.InReview)
            .Independent(by, "review")
            .Findings.Where(f => f.Status != FindingStatus.Closed)
            .ToList();
        return open.Count == 0
            ? [new Reviewed(statement)]
            : throw new RuleException(
                "open-findings",
                $"Close every finding first. Still open: {string.Join(", ", open.Select(f => f.Id))}."
            );
    }

    public static IEnumerable<AnalysisFact> SignOff(
        Analysis analysis,
        string by,
        Justification statement,
        bool reviewerMaySign
    )
    {
        analysis.Require("be signed", Status.Reviewed).Independent(by, "sign");
        if (analysis.Review!.By == by && !reviewerMaySign)
            throw new NotAllowedException(
                "reviewer-cannot-sign",
                "You reviewed this revision, and this case needs a different person to sign it."
            );
        return [new SignedOff(analysis.Revision, statement, Probability.Of(analysis.Hep!.Value))];
    }

    public static IEnumerable<AnalysisFact> Reopen(Analysis analysis, Justification reason, MethodSettings settings) =>
        [
            new Reopened(analysis.Require("be reopened", Status.Signed, Status.Withdrawn).Revision + 1, reason),
            .. CatchUp(analysis, settings),
        ];

    public static IEnumerable<AnalysisFact> Withdraw(Analysis analysis, Justification reason, bool byManager)
    {
        analysis.Require("be withdrawn", Status.Draft, Status.InReview, Status.Reviewed, Status.Signed);
        if (analysis.Signed is not null && !byManager)
            throw new NotAllowedException(
                "signed-in-force",
                "Withdrawing would take a signed HEP out of force, which only a manager may do."
            );
        return [new Withdrawn(reason)];
    }

    /// <summary>A draft follows the case's settings. Anything further along keeps those that it was submitted under.</summary>
    public static IEnumerable<AnalysisFact> CatchUp(Analysis analysis, MethodSettings settings) =>
        analysis.Worksheet.Settings == settings ? [] : [new SettingsApplied(settings)];

    internal static Analysis Require(this Analysis analysis, string what, params ReadOnlySpan<Status> allowed)
    {
        foreach (var status in allowed)
        {
            if (analysis.Status == status)
                return analysis;
        }
        throw new RuleException(
            "wrong-status",
            $"{analysis.Hfe} is {analysis.Status.Words()}. It can {what} only while {string.Join(" or ", allowed.ToArray().Select(Kebab.Words))}."
        );
    }

    private static Analysis Independent(this Analysis analysis, string by, string verb) =>
        analysis.Contributors.Contains(by)
            ? throw new NotAllowedException(
                "not-independent",
                $"You contributed to this analysis, so you cannot {verb} it."
            )
            : analysis;

    private static Finding Unclosed(this Analysis analysis, string id)
    {
        var finding = analysis.Findings.FirstOrDefault(f => f.Id.ToString() == id)
            ?? throw new NotFoundException($"finding {Text.Quote(id)}");
        analysis.Require("have its findings worked on", Status.Draft, Status.InReview);
        return finding.Status == FindingStatus.Closed
            ? throw new RuleException("finding-closed", $"Finding {id} is closed.")
            : finding;
    }
}
