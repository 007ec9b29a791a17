namespace Sparhawk.Api.Pages.Analyses;

/// <summary>An analysis's findings, and what the visitor may do about them.</summary>
/// <param name="RaiseForm">Null unless the visitor may raise a finding.</param>
internal sealed record FindingList(AnalysisView Analysis, IReadOnlyList<FindingItem> Items, RaiseForm? RaiseForm)
{
    public static FindingList Of(Visit visit, AnalysisView analysis)
    {
        var items = analysis.Findings.Select(finding => FindingItem.Of(visit, analysis, finding));
        var mayRaise = analysis.Status == Status.InReview && visit.MayReview(analysis.Contributors);

        return new FindingList(analysis, [.. items], mayRaise ? RaiseForm.Of(analysis) : null);
    }
}

/// <param name="Remarks">The finding's own text, then each answer to it.</param>
/// <param name="AnswerForm">Null unless the visitor may answer it.</param>
internal sealed record FindingItem(
    Finding Finding,
    string Place,
    IReadOnlyList<Remark> Remarks,
    TextForm? AnswerForm,
    bool MayClose
)
{
    public static FindingItem Of(Visit visit, AnalysisView analysis, Finding finding)
    {
        var isUnderWay = analysis.Status is Status.Draft or Status.InReview;
        var isUnderDiscussion = isUnderWay && finding.Status != FindingStatus.Closed;
        var mayAnswer = isUnderDiscussion && visit.May(Role.Analyst, Role.Reviewer);

        return new FindingItem(
            Finding: finding,
            Place: finding.Psf is null ? "General" : Show.Place(finding.Part, finding.Psf, finding.Subtask),
            Remarks: [new Remark(finding.By, finding.At, finding.Text), .. finding.Responses],
            AnswerForm: mayAnswer ? FormToAnswer(analysis, finding) : null,
            MayClose: isUnderDiscussion && visit.MayReview(analysis.Contributors)
        );
    }

    private static TextForm FormToAnswer(AnalysisView analysis, Finding finding) =>
        new(
            Api: $"POST {analysis.ApiUrl()}/findings/{finding.Id}/response",
            Version: analysis.Version,
            Field: "text",
            Label: $"Answer to finding {finding.Id}",
            Button: "Answer"
        );
}

/// <summary>The parts and PSFs on which a new finding can be raised.</summary>
internal sealed record RaiseForm(IEnumerable<string> PartIds, IEnumerable<string> PsfIds)
{
    public static RaiseForm Of(AnalysisView analysis) =>
        new(
            PartIds: analysis.Category!.Parts.Select(Kebab.Id),
            PsfIds: analysis.Sheet.Method().Psfs.Select(psf => psf.Id)
        );
}
