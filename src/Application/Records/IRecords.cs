namespace Sparhawk.Application.Records;

/// <summary>The outcome of a check. <see cref="Problem"/> is the first thing wrong.</summary>
public sealed record Verification(
    string? Problem,
    string Subject,
    long Events,
    int SignOffs,
    ImmutableArray<string> Keys,
    ImmutableArray<string> Notes
)
{
    public int Approvals { get; init; }

    /// <summary>Signatures that were given in a base case, each checked against the events that it covers.</summary>
    public int InheritedSignatures { get; init; }

    public bool Intact => Problem is null;

    public static Verification Failed(string subject, string problem) =>
        new Verification(Problem: problem, Subject: subject, Events: 0, SignOffs: 0, Keys: [], Notes: []);
}

public sealed record KeyInfo(string Fingerprint, bool Current);

public interface IRecords
{
    /// <summary>
    /// The case's events up to <paramref name="head"/>, its source files, the report and a sealed manifest.
    /// </summary>
    Task<Download> DossierAsync(string caseKey, Entry head, string reportHtml, CancellationToken cancel);

    /// <summary>
    /// Checks the live case and, if a dossier is given, that the case still starts with that dossier's events.
    /// </summary>
    Task<Verification> VerifyAsync(string caseKey, IUpload? earlier, CancellationToken cancel);

    IReadOnlyList<KeyInfo> Keys();
}

public interface IReportRenderer
{
    /// <summary>One HTML page that needs no other file.</summary>
    Task<string> RenderAsync(Report report);
}
