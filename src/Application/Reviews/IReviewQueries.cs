namespace Sparhawk.Application.Reviews;

public sealed record QueueItem(
    string Case,
    HfeName Hfe,
    string Description,
    Status Status,
    DateTime Since,
    int Version,
    int Revision,
    double? Hep,
    string? Assignee,
    int OpenFindings,
    ImmutableArray<string> Contributors
)
{
    public static QueueItem Of(Analysis a) =>
        new QueueItem(
            Case: a.Case,
            Hfe: a.Hfe,
            Description: a.Worksheet.Description,
            Status: a.Status,
            Since: a.StatusSince,
            Version: a.Version,
            Revision: a.Revision,
            Hep: a.Hep,
            Assignee: a.Assignee,
            OpenFindings: a.Findings.Count(finding => finding.Status != FindingStatus.Closed),
            Contributors: a.Contributors
        );
}

public sealed record RatingHit(
    string Case,
    string Plant,
    HfeName Hfe,
    string? Subtask,
    Part Part,
    string Psf,
    string Level,
    string? Justification,
    string By,
    DateTime At,
    Status Status
);

public sealed record RatingFilter(
    string? Text = null,
    Part? Part = null,
    string? Psf = null,
    string? Level = null,
    string? Plant = null,
    string? Author = null,
    Status? Status = null,
    DateTime? From = null,
    DateTime? To = null,
    string? Case = null,
    string? Hfe = null,
    bool? Justified = null
);

/// <summary>Questions across all cases, answered from projections.</summary>
public interface IReviewQueries
{
    /// <summary>The longest wait first.</summary>
    Task<Page<QueueItem>> QueueAsync(
        IReadOnlyList<Status> statuses,
        string? assignee,
        Window window,
        CancellationToken cancel
    );

    /// <summary>Ratings that are justified or not nominal, the newest first.</summary>
    Task<Page<RatingHit>> SearchAsync(RatingFilter filter, Window window, CancellationToken cancel);

    /// <summary>The analyses of one HFE in the newest cases.</summary>
    Task<IReadOnlyList<(Case Case, Analysis Analysis)>> AnalysesOfAsync(
        HfeName hfe,
        bool signedOnly,
        int most,
        CancellationToken cancel
    );

    /// <summary>The levels of the signed 2005 revisions in force.</summary>
    Task<LevelFrequencies> SignedFrequenciesAsync(CancellationToken cancel);
}
